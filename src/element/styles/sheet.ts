import base from "./base.css";
import dialog from "./dialog.css";
import facets from "./facets.css";
import field from "./field.css";
import layouts from "./layouts.css";
import results from "./results.css";

/** A content security policy may forbid a <style>, but not this. */
export const sheet = new CSSStyleSheet();
sheet.replaceSync(base + field + results + facets + dialog + layouts);
