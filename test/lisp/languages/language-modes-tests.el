;;; language-modes-tests.el --- Tests of the major modes for languages  -*- lexical-binding: t -*-

;;; Code:

(require 'ert)
(require 'imenu)

(defconst language-tests--root (expand-file-name "../../../" (file-name-directory load-file-name)))

(defconst language-tests--samples
  '((c-mode "#include <a.h>
#define TWICE(x) \\
  ((x) + (x))
struct point
{
  int x, y;
};
static int
area (struct point *p,
      int scale)
{
  int sizes[] = { 1,
                  2 };
  /* Two
     lines.  */
  if (p->x)
    {
      do
        scale--;
      while (scale);
    }
  else if (p->y)
    goto out;
#ifdef WIDE
  if (scale > 1) {
#else
  if (scale) {
#endif
    scale = '}';
  }
 out:
  return scale
    + 1;
}
")
    (c++-mode "namespace geo {
  class Box : public Shape {
  public:
    Box(int side)
      : side_(side),
        area_(0) {
      each([&](int n) {
        std::cout << R\"(\"{)\"
                  << n;
      });
    }
  };
}
")
    (java-mode "class Shop {
    @Override
    public void open(int hour) {
        try {
            switch (hour) {
            case 1:
                ring();
                break;
            }
        } finally {
            run(new Task() {
                    void go() {
                    }
                });
        }
    }
}
")
    (js-mode "function load(path) {
    var quote = /['{]/,
        text = `a ${path ? `}` : ''} b`
    if (path)
        return read(path,
                    quote)
    return fetch(path)
        .then((page) => {
            show(
                <p>
                    Don't
                </p>
            );
        });
}
")
    (typescript-mode "export class Queue<T> {
  take(count: number): T[] {
    const items =
      count > 0 &&
      this.ready
        ? this.items.map((item) => {
            return item;
          })
        : [];
    switch (count) {
      case 0:
        return [];
    }
  }
}
")
    (js-json-mode "{\n    \"a\": [\n        1,\n        {}\n    ]\n}\n")
    (scss-mode "a,\nb:hover {\n    font: one,\n          two;
    .c {\n        top: url(//a/b);\n    }\n}\n")
    (sh-mode "greet() {
    case $1 in
        a|b)
            echo \"$(basename \"$1\")\" done $# |
                sort
            ;;
    esac
    while read line
    do
        [ -n \"$line\" ] || {
            cat <<EOF
it's fi
EOF
        }
    done
}
")
    (mhtml-mode "<html>
  <!-- <b> -->
  <ul class=\"a\"
      id=\"b\">
    <li>One<br>
    <li>It's two
  </ul>
  <script>
    if (a < b) {
        go();
    }
  </script>
</html>
")
    (nxml-mode "<a>\n  <b\n      c=\">\"/>\n  <d>\n    text\n  </d>\n</a>\n"))
  "For each mode, text that is indented as it should be.")

(defconst language-tests--other-samples
  '((python-mode "class A:\n    def f(self, a,\n          b):\n        '''Doc\n        more.'''
        if a:\n            x = f\"{b} c\"
        else:\n            return \\\n                1\n")
    (yaml-mode "a:\n  - b: 'it''s' # c\n    d: |\n      don't # e\n  - [1,\n    2]\n")
    (markdown-mode "# A\n\n- *b* `c`\n  d\n\n```sh\n# e\n```\n<!-- f -->\n## G\n")
    (makefile-gmake-mode "A := $(wildcard *.c) # it's\nall: $(A)\n\t@echo 'b' $@\n")
    (conf-toml-mode "[a]\nb = 'c\\' # d\ne = \"\"\"\nf\"\"\"\n"))
  "Text for the modes in which indentation cannot be recovered.")

(defmacro language-tests--with (mode text &rest body)
  "Run BODY at the start of a buffer in MODE that holds TEXT."
  (declare (indent 2))
  `(with-temp-buffer
     (insert ,text)
     (funcall ,mode)
     (setq indent-tabs-mode nil)
     (goto-char (point-min))
     (let ((inhibit-message t)) ,@body)))

(defun language-tests--sample (mode)
  "The sample text of MODE."
  (cadr (assq mode (append language-tests--samples language-tests--other-samples))))

(defun language-tests--reindent (mode text &optional setup)
  "TEXT without its indentation, indented by MODE after calling SETUP."
  (language-tests--with mode (replace-regexp-in-string "^ +" "" text)
    (when setup (funcall setup))
    (indent-region (point-min) (point-max))
    (buffer-substring-no-properties (point-min) (point-max))))

(ert-deftest language-indentation-is-recovered ()
  (pcase-dolist (`(,mode ,text) language-tests--samples)
    (should (equal (language-tests--reindent mode text) text))))

(ert-deftest language-indentation-does-not-depend-on-order ()
  (pcase-dolist (`(,mode ,text) (append language-tests--samples
                                        (list (assq 'python-mode language-tests--other-samples))))
    (language-tests--with mode text
      (indent-region (point-min) (point-max))
      (goto-char (point-max))
      (while (and (not (eq mode 'python-mode)) (zerop (forward-line -1)))
        (indent-according-to-mode))
      (should (equal (buffer-string) text)))))

(ert-deftest language-own-typescript-keeps-its-indentation ()
  (let ((lines 0) (changed 0))
    (dolist (file (directory-files (expand-file-name "src/lisp/runtime" language-tests--root)
                                   t "\\.ts\\'"))
      (language-tests--with 'typescript-mode (with-temp-buffer (insert-file-contents file)
                                                               (buffer-string))
        (let ((before (split-string (buffer-string) "\n")))
          (indent-region (point-min) (point-max))
          (dolist (line (split-string (buffer-string) "\n"))
            (setq lines (1+ lines))
            (unless (equal line (pop before)) (setq changed (1+ changed)))))))
    (should (> lines 500))
    (should (< changed (* 0.02 lines)))))

(ert-deftest language-modes-tolerate-half-written-code ()
  (pcase-dolist (`(,mode ,text) (append language-tests--samples language-tests--other-samples))
    (dotimes (step 12)
      (let ((cut (/ (* step (length text)) 12)))
        (dolist (part (list (substring text 0 cut) (substring text cut)))
          (language-tests--with mode part
            (font-lock-ensure)
            (indent-region (point-min) (point-max))
            (save-excursion (funcall imenu-create-index-function))
            (goto-char (point-max))
            (indent-according-to-mode)
            (beginning-of-defun)
            (should (equal (split-string (buffer-string)) (split-string part)))))))))

(ert-deftest language-c-styles ()
  (let ((text "f()\n{\nif (a)\n{\nb;\n}\n}\n"))
    (should (equal (language-tests--reindent 'c-mode text (lambda () (c-set-style "stroustrup")))
                   "f()\n{\n    if (a)\n    {\n        b;\n    }\n}\n"))
    (should (equal (language-tests--reindent 'c-mode text
                                             (lambda () (c-set-offset 'substatement-open '*)))
                   "f()\n{\n  if (a)\n   {\n     b;\n   }\n}\n")))
  (language-tests--with 'c-mode "" (should-error (c-set-style "no such style"))))

(ert-deftest language-faces ()
  (pcase-dolist (`(,mode . ,faces)
                 '((c-mode ("<a.h" . string) ("TWICE" . function-name) ("point" . type)
                           ("y;" . variable-name) ("area" . function-name) ("goto" . keyword))
                   (js-mode ("load" . function-name) ("quote" . variable-name) ("['{]" . string)
                            (" b`" . string) ("if" . keyword) ("t\n                </"))
                   (python-mode ("A" . type) ("Doc" . doc) ("x" . variable-name) ("b}")
                                (" c\"" . string))
                   (sh-mode ("greet" . function-name) ("done $") ("sort") ("esac" . keyword))
                   (yaml-mode ("b" . variable-name) ("s'" . string) ("c\n" . comment)
                              ("e\n" . string) ("1"))
                   (mhtml-mode ("b>" . comment) ("class" . variable-name) ("two") ("if" . keyword))
                   (makefile-gmake-mode ("A" . variable-name) ("it" . comment))
                   (conf-toml-mode ("a" . type) ("d" . comment) ("f" . string))))
    (language-tests--with mode (language-tests--sample mode)
      (font-lock-ensure)
      (pcase-dolist (`(,text . ,face) faces)
        (goto-char (point-min))
        (let ((case-fold-search nil)) (search-forward text))
        (should (equal (list mode text (get-text-property (match-beginning 0) 'face))
                       (list mode text (and face (intern (format "font-lock-%s-face" face))))))))))

(ert-deftest language-indexes ()
  (pcase-dolist (`(,mode . ,names) '((c-mode "point" "area") (c++-mode "Box" "Box")
                                     (java-mode "Shop" "open" "go") (js-mode "load")
                                     (typescript-mode "Queue" "take") (js-json-mode "a")
                                     (scss-mode "a, b:hover") (sh-mode "greet")
                                     (python-mode "A (class)") (markdown-mode "A" "G")))
    (language-tests--with mode (language-tests--sample mode)
      (should (equal (mapcar #'car (funcall imenu-create-index-function)) names)))))

(ert-deftest language-defun-motion ()
  (pcase-dolist (`(,mode ,inside ,first ,last) '((c-mode "goto" 8 35) (java-mode "ring" 3 17)
                                                 (python-mode "else" 2 11) (sh-mode "sort" 1 17)))
    (language-tests--with mode (language-tests--sample mode)
      (search-forward inside)
      (should (equal (list (save-excursion (beginning-of-defun) (line-number-at-pos))
                           (progn (end-of-defun) (line-number-at-pos)))
                     (list first last))))))

(ert-deftest language-filling ()
  (pcase-dolist (`(,mode ,text ,filled)
                 '((c-mode "/* one two three four five */\nint a;\n"
                           "/* one two three\n   four five */\nint a;\n")
                   (js-mode "/**\n * one two three four five\n * @param a\n */\n"
                            "/**\n * one two three\n * four five\n * @param a\n */\n")
                   (js-mode "// one two three four five\na;\n"
                            "// one two three\n// four five\na;\n")
                   (python-mode "\"\"\"one two three four five\"\"\"\n"
                                "\"\"\"one two three\nfour five\n\"\"\"\n")
                   (markdown-mode "- one two three four five\n- six\n"
                                  "- one two three\n  four five\n- six\n")))
    (language-tests--with mode text
      (setq fill-column 18)
      (search-forward "two")
      (fill-paragraph)
      (should (equal (buffer-string) filled)))))

(ert-deftest language-python-levels ()
  (language-tests--with 'python-mode "if a:\n    for b in c:\n        d\nelse:"
    (goto-char (point-max))
    (should (equal (python-indent-calculate-levels) '(0 4)))
    (should-error (python-indent-shift-left (point-min) (point-max)) :type 'user-error)))

(ert-deftest language-python-sexps ()
  (language-tests--with 'python-mode "if a:\n    b = c(1) + 2\nd\n"
    (pcase-dolist (`(,from ,count ,to) '((1 1 23) (11 1 23) (16 1 19) (23 -1 1) (19 -1 16)))
      (goto-char from)
      (forward-sexp count)
      (should (= (point) to)))))

(ert-deftest language-comments-go-on-in-their-own-style ()
  (pcase-dolist (`(,text ,next) '(("// a" "\n// ") ("/*\n * a" "\n * ")))
    (dolist (mode '(c-mode js-mode))
      (language-tests--with mode text
        (goto-char (point-max))
        (default-indent-new-line)
        (should (equal (buffer-string) (concat text next)))))))

(ert-deftest language-c-comment-stays-close-to-a-block-end ()
  (language-tests--with 'c-mode "f() {\n}"
    (goto-char (point-max))
    (comment-dwim nil)
    (should (equal (buffer-string) "f() {\n} /*  */"))))

(ert-deftest language-index-survives-propertizing ()
  (language-tests--with 'html-mode "<h1 class=\"a\">B</h1><!-- c -->"
    (should (equal (mapcar #'car (funcall imenu-create-index-function)) '("B")))))

(ert-deftest language-newline-keeps-meaningful-indentation ()
  (defvar python-indent-offset)
  (require 'python)
  (dolist (mode '(yaml-mode python-mode))
    (language-tests--with mode "a:\n  b:\n    c\n  d:"
      (goto-char (point-max))
      (let ((python-indent-offset 2)
            (electric-indent-inhibit (and (eq mode 'python-mode) electric-indent-inhibit)))
        (newline 1 t))
      (should (equal (buffer-string) "a:\n  b:\n    c\n  d:\n    ")))))

(ert-deftest language-tags ()
  (language-tests--with 'html-mode "<div><br><b>a</b>"
    (goto-char (point-max))
    (sgml-close-tag)
    (should (equal (buffer-string) "<div><br><b>a</b></div>"))
    (should (sgml-skip-tag-backward 1))
    (should (bobp))
    (sgml-delete-tag 1)
    (should (equal (buffer-string) "<br><b>a</b>"))))

(ert-deftest language-modes-are-chosen ()
  (pcase-dolist (`(,name ,text ,mode)
                 '(("a.h" "int a;" c-mode) ("a.h" "class A {" c++-mode)
                   ("a.tsx" "" typescript-tsx-mode)
                   ("Makefile" "" makefile-gmake-mode) ("a.ini" "; b" conf-windows-mode)
                   ("a.conf" "b c" conf-space-mode) ("a" "#!/usr/bin/env python3" python-mode)
                   ("a" "<?xml " nxml-mode) (".bashrc" "" sh-mode) ("a.yml" "" yaml-mode)))
    (with-temp-buffer
      (insert text)
      (let ((buffer-file-name (expand-file-name name))) (set-auto-mode))
      (should (eq major-mode mode)))))

(ert-deftest language-generic-comments ()
  (define-generic-mode language-tests--generic-mode '("//" ("/*" . "*/")) '("go") nil nil nil)
  (language-tests--with 'language-tests--generic-mode "/* a\nb */ go // c */ d\ngo"
    (font-lock-ensure)
    (should (equal (mapcar (lambda (pos) (get-text-property pos 'face)) '(6 11 22 24))
                   '( font-lock-comment-face font-lock-keyword-face font-lock-comment-face
                      font-lock-keyword-face)))))

;;; language-modes-tests.el ends here
