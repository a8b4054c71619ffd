// Highlighting: for the two source languages, and for the listings.
import { StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { c } from "@codemirror/legacy-modes/mode/clike";
import { oCaml } from "@codemirror/legacy-modes/mode/mllike";
import { classHighlighter } from "@lezer/highlight";

// The style of the first rule that matches.
function byRules(stream, rules) {
  const rule = rules.find(([pattern]) => stream.match(pattern));
  if (!rule) stream.next();
  return rule?.[1] ?? null;
}

const MINI_ML = [
  [/^(zero\?|[λ\\]|(begin|case|else|end|fix|fst|if|in[lr]?|lam|let(rec)?|name|of|proc|set|snd|suc|then|val)(?![\w']))/, "keyword"],
  [/^(\d+|true|false|zero|z)(?![\w'])/, "number"],
  [/^[\w']+/, null],
];

const miniMl = {
  startState: () => ({ comments: 0 }),
  token(stream, state) {
    if (stream.match("(*")) state.comments++;
    else if (state.comments === 0) return byRules(stream, MINI_ML);
    else if (stream.match("*)")) state.comments--;
    else stream.next();
    return "comment";
  },
  languageData: oCaml.languageData,
};

const CPS = [
  [/^"([^"\\]|\\.)*"/, "string"],
  [/^(site \d.*?:|(may stop|may raise|always returns|plain)(,[ a-z]+)*(?![\w/]))/, "comment"],
  [/^[\w.']*\/\d+/, null],
  [/^k\d+\b/, "labelName"],
  [/^(function|apply|call|tail|then|catch|else|switch|return|raise|frame)\b/, "keyword"],
  [/^#?-?\d[\w.]*/, "number"],
  [/^\w+/, null],
];

const cps = { token: (stream) => byRules(stream, CPS) };
const labelledC = { ...c, token: (stream, state) => (!state.tokenize && stream.match(/^k\d+\b/) ? "labelName" : c.token(stream, state)) };

const highlighted = (parser) => [StreamLanguage.define(parser), syntaxHighlighting(classHighlighter)];

export const languages = {
  miniml: highlighted(miniMl),
  ocaml: highlighted(oCaml),
  cps: highlighted(cps),
  frames: highlighted(cps),
  c: highlighted(labelledC),
};
