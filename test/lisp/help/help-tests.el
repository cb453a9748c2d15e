;;; help-tests.el --- Tests of the help commands  -*- lexical-binding: t -*-

(require 'ert)
(require 'which-key)
(require 'eldoc-display)

(defvar help-tests--level 3 "A level; see `help-tests--raise'.")

(defun help-tests--raise (amount)
  "Add AMOUNT to `help-tests--level'."
  (interactive "p")
  (setq help-tests--level (+ help-tests--level amount)))

(defmacro help-tests--in-help (form &rest body)
  "Evaluate FORM, and then BODY in a new help buffer."
  (declare (indent 1))
  `(let ((inhibit-message t))
     (when (get-buffer "*Help*") (kill-buffer "*Help*"))
     (save-window-excursion ,form (with-current-buffer "*Help*" ,@body))))

(ert-deftest help-links-lead-on-and-history-leads-back ()
  (help-tests--in-help (describe-function 'help-tests--raise)
    (should (search-forward "(help-tests--raise AMOUNT)"))
    (search-forward "--lev")
    (push-button)
    (should (string-search "Its value is 3" (buffer-string)))
    (help-go-back)
    (should (looking-at "el"))
    (help-go-forward)
    (should (string-prefix-p "help-tests--level is a variable" (buffer-string)))
    (should-error (help-go-forward) :type 'user-error)))

(ert-deftest help-shows-the-local-and-the-global-value ()
  (with-temp-buffer
    (setq-local help-tests--level 8)
    (help-tests--in-help (describe-variable 'help-tests--level)
      (should (string-match-p "value is 8\n.*global value is 3" (buffer-string))))))

(ert-deftest help-describes-a-key-of-the-local-map ()
  (with-temp-buffer
    (use-local-map (define-keymap "C-c u" #'help-tests--raise))
    (help-tests--in-help (describe-key "\C-cu")
      (should (string-prefix-p "C-c u runs the command help-tests--raise" (buffer-string))))))

(ert-deftest help-describes-each-meaning-of-a-symbol ()
  (help-tests--in-help (describe-symbol 'eldoc-mode)
    (should (string-match-p "\\`eldoc-mode is an interactive[^\f]*\f\neldoc-mode is a variable"
                            (buffer-string)))))

(ert-deftest help-lists-only-the-binding-that-wins ()
  (should-not (string-search "prog-indent-sexp"
                             (substitute-command-keys "\\{emacs-lisp-mode-map}"))))

(ert-deftest find-func-finds-lisp-and-typescript ()
  (pcase-dolist (`(,symbol ,type ,start) '((help-buffer nil "(defun help-buffer")
                                           (lisp-body-indent defvar "(defcustom lisp-body-indent")
                                           (mapatoms nil "defun([ \n]*'mapatoms'")))
    (let ((place (find-definition-noselect symbol type)))
      (with-current-buffer (car place)
        (goto-char (cdr place))
        (should (looking-at start))
        (kill-buffer)))))

(ert-deftest apropos-wants-two-of-the-words ()
  (save-window-excursion
    (should (equal (mapcar #'car (apropos-command '("help-tests" "raise" "zzz")))
                   '(help-tests--raise)))))

(ert-deftest eldoc-waits-for-late-answers-and-drops-stale-ones ()
  (let* (shown
         late
         (eldoc-documentation-strategy #'eldoc-documentation-compose)
         (eldoc-documentation-functions (list (lambda (callback) (push callback late) t)
                                              (lambda (_callback) "now")))
         (eldoc-display-functions (list (lambda (docs _) (push (mapcar #'car docs) shown)))))
    (eldoc t)
    (eldoc t)
    (funcall (cadr late) "stale")
    (should-not shown)
    (funcall (car late) "later")
    (should (equal shown '(("later" "now"))))))

(ert-deftest which-key-lists-the-keys-that-win-with-their-replacements ()
  (let ((which-key-replacement-alist nil))
    (which-key-add-key-based-replacements "C-c p" "project")
    (should (equal (which-key--entries
                    [?\C-c] (list (define-keymap "C-c b" 'near "C-c M-a" 'meta)
                                  (define-keymap "C-c b" 'far "C-c p f" 'deep)))
                   '(("b" . "near") ("p" . "+project") ("M-a" . "meta"))))))
