;;; elisp-mode-tests.el --- Tests of the Emacs Lisp modes  -*- lexical-binding: t -*-

(require 'ert)

(defmacro elisp-mode-tests--after (text &rest body)
  "Run BODY at the end of TEXT in `emacs-lisp-mode'."
  (declare (indent 1))
  `(with-temp-buffer (emacs-lisp-mode) (insert ,text) ,@body))

(ert-deftest elisp-highlighting-depends-on-place ()
  (pcase-dolist (`(,text ,word ,face)
                 '(("(when a)" "when" font-lock-keyword-face)
                   ("'(when a)" "when" nil)
                   ("(let ((when 1)))" "when" nil)
                   ("(defun go ())" "go" font-lock-function-name-face)
                   ("(defvar go 1 \"Text\")" "go" font-lock-variable-name-face)
                   ("(defvar go 1 \"Text\")" "Text" font-lock-doc-face)
                   ("(defvar go \"Text\")" "Text" font-lock-string-face)
                   ("(require 'go)" "go" font-lock-constant-face)
                   ("(error x)" "error" font-lock-warning-face)
                   ("(f :go)" "go" font-lock-builtin-face)))
    (elisp-mode-tests--after text
      (font-lock-ensure)
      (search-backward word)
      (should (equal (list text (get-text-property (point) 'face)) (list text face))))))

(ert-deftest elisp-preceding-sexp-takes-whole-literals ()
  (pcase-dolist (`(,text . ,form) '(("x ?\\(" . ?\() ("`car'" . car) ("'(a b) ; c\n" . '(a b))))
    (should (equal (elisp-mode-tests--after text (elisp--preceding-sexp)) form))))

(defvar elisp-mode-tests--count)

(ert-deftest elisp-eval-defun-resets-a-variable ()
  (setq elisp-mode-tests--count 1)
  (elisp-mode-tests--after "(defvar elisp-mode-tests--count 2)"
    (let ((inhibit-message t)) (eval-defun nil)))
  (should (= elisp-mode-tests--count 2)))

(ert-deftest elisp-eval-print-inserts-the-value ()
  (elisp-mode-tests--after "(list 1 \"a\")"
    (eval-print-last-sexp)
    (should (equal (buffer-string) "(list 1 \"a\")\n(1 \"a\")\n"))))

(ert-deftest elisp-completion-depends-on-place ()
  (pcase-dolist (`(,text . ,completed)
                 '(("(forward-paragr" . "(forward-paragraph")
                   ("(f forward-paragr" . "(f forward-paragr")
                   ("(f #'forward-paragr" . "(f #'forward-paragraph")
                   ("(let ((zebra-crossing 1)) zebra-c"
                    . "(let ((zebra-crossing 1)) zebra-crossing")))
    (elisp-mode-tests--after text
      (let ((inhibit-message t)) (completion-at-point))
      (should (equal (buffer-string) completed)))))

(defun elisp-mode-tests--sample (first &optional second &rest others)
  "Return FIRST, SECOND and OTHERS."
  (list first second others))

(ert-deftest elisp-eldoc-highlights-the-current-parameter ()
  (pcase-dolist (`(,arguments . ,name)
                 '((" a" . "FIRST") (" a " . "SECOND") (" a b c d" . "OTHERS")))
    (elisp-mode-tests--after (concat "(elisp-mode-tests--sample" arguments)
      (let ((hint (elisp-eldoc-funcall (lambda (text &rest _) text))))
        (should (equal (next-single-property-change 0 'face hint) (string-search name hint)))))))

(ert-deftest ielm-remembers-values-and-reports-errors ()
  (save-window-excursion
    (ielm "ielm-test")
    (unwind-protect
        (progn (dolist (input '("(list 4)" "(cons 3 *)" "(car 1)"))
                 (insert input)
                 (ielm-return))
               (should (string-search "\n(3 4)\nELISP> (car 1)\n*** Eval error" (buffer-string))))
      (kill-buffer))))
