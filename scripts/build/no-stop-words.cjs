// Stands in for the package stopwords-iso. natural's German stemmer loads its 300 kB, but stemming uses none of it.
exports.de = [];
