// The rule that leaves a package out of the survey: it, or a package it depends on, needs one of these subjects
// in order to load. What GNU's own libraries require in turn does not count.

const SUBJECTS: Record<string, RegExp> = {
  Org: /^(org|ox|ob|ol|oc)(-|$)/,
  Gnus: /^(gnus(-|$)|nn[a-z]+$)/,
  mail: /^(message|sendmail|smtpmail|rmail.*|mh-.*|mml|mm-(decode|view)|notmuch.*)$/,
  TRAMP: /^tramp(-|$)/,
  CEDET: /^(cedet|semantic|srecode|ede)([-/]|$)/,
  'a graphical display': /^(xcb|xelb|exwm|xwidget|image-mode|doc-view|svg)(-|$)/,
  'a dynamic module': /^vterm(-module)?$/,
};

/** The subject out of scope that one of NAMES, which are features or packages, belongs to. */
export function excludedSubject(names: string[]): string | undefined {
  return Object.keys(SUBJECTS).find((subject) => names.some((name) => SUBJECTS[subject].test(name)));
}
