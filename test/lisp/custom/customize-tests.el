;;; customize-tests.el --- Tests of widgets, Customize and saving  -*- lexical-binding: t -*-

(require 'ert)
(require 'cl-lib)
(require 'cus-edit)
(require 'warnings)

(defcustom customize-tests--sizes '(1) "Some sizes." :type '(repeat integer) :group 'local)

(defconst customize-tests--types
  '((integer (1) (1.0 "1"))
    (string ("" "a b ") (a))
    (regexp ("a+") ("\\(" 1))
    (character (?a) ("a"))
    (function (car) (1))
    (boolean (nil t) ())
    ((choice (const nil) integer (repeat symbol)) (nil 2 (a b)) ("x"))
    ((radio (const a) string) (a "b") (b))
    ((cons symbol integer) ((a . 1)) ((a 1) nil))
    ((vector integer string) ([1 "a"]) ((1 "a") [1]))
    ((list symbol (repeat :inline t integer) string) ((a "s") (a 1 2 "s")) ((a 1)))
    ((set (const a) (const b)) (nil (b) (a b)) ((c) a))
    ((alist :key-type string :value-type integer) (nil (("a" . 1))) (((a . 1))))
    ((plist :value-type integer) ((:a 1 :b 2)) ((:a) (:a b)))
    ((lazy :type (repeat (cons symbol sexp))) (((a 1 2))) ((1)))
    (hook (nil (car not-yet-defined)) (1)))
  "Lists (TYPE VALUES-OF-IT OTHER-VALUES).")

(ert-deftest widget-types-match-their-values-only ()
  (pcase-dolist (`(,type ,good ,bad) customize-tests--types)
    (should (equal (seq-filter (lambda (value) (widget-apply (widget-convert type) :match value))
                               (append good bad))
                   good))))

(ert-deftest widgets-give-back-the-values-that-they-show ()
  (pcase-dolist (`(,type ,good) customize-tests--types)
    (with-temp-buffer
      (let ((widget (widget-create type :value (car good))))
        (widget-setup)
        (dolist (value good)
          (widget-value-set widget value)
          (should (equal (list type (widget-value widget)) (list type value))))))))

(ert-deftest widget-fields-are-editable-and-the-rest-is-not ()
  (with-temp-buffer
    (widget-insert "Name: ")
    (let* (heard
           (field (widget-create 'editable-field :size 5 :format "%v|"
                                 :notify (lambda (field &rest _)
                                           (setq heard (widget-value field))))))
      (widget-setup)
      (should-error (insert "x") :type 'text-read-only)
      (goto-char (widget-field-start field))
      (insert "ab")
      (should (equal (list heard (buffer-string)) '("ab" "Name: ab    |"))))))

(ert-deftest setopt-warns-of-the-wrong-type ()
  (let (warnings (customize-tests--sizes nil))
    (cl-letf (((symbol-function 'display-warning) (lambda (&rest args) (push args warnings))))
      (setopt customize-tests--sizes '(2))
      (should-not warnings)
      (setopt customize-tests--sizes "2")
      (should warnings))))

(defun customize-tests--file-after (text action)
  "Return the text of a `custom-file' that had TEXT, after calling ACTION."
  (let ((custom-file (make-temp-file "custom" nil ".el" text))
        (settings (get 'user 'theme-settings))
        (make-backup-files nil)
        (inhibit-message t))
    (put 'user 'theme-settings nil)
    (unwind-protect
        (progn (save-window-excursion (funcall action))
               (with-temp-buffer (insert-file-contents custom-file) (buffer-string)))
      (delete-file custom-file)
      (put 'user 'theme-settings settings)
      (put 'customize-tests--sizes 'saved-value nil)
      (setq customize-tests--sizes '(1)))))

(defun customize-tests--save ()
  "Save a new value of the sample option."
  (customize-save-variable 'customize-tests--sizes '(5)))

(ert-deftest custom-save-changes-only-the-setting ()
  (let ((text "; é\n(f \"\n(custom-set-variables\")
(custom-set-variables ; mine\n '(other  1)\n %s)\n(g)"))
    (should (equal (customize-tests--file-after (format text "'(customize-tests--sizes nil)")
                                                #'customize-tests--save)
                   (format text "'(customize-tests--sizes '(5))")))))

(ert-deftest custom-save-leaves-a-broken-file-alone ()
  (dolist (text '("(a" "a)" "\"a"))
    (should (equal (customize-tests--file-after
                    text (lambda () (should-error (customize-tests--save) :type 'user-error)))
                   text))))

(ert-deftest custom-save-refuses-what-would-not-read-back ()
  (should (equal (customize-tests--file-after
                  "1" (lambda ()
                        (should-error (customize-save-variable 'customize-tests--sizes
                                                               (list (current-buffer))))))
                 "1")))

(ert-deftest customize-edits-saves-and-erases-an-option ()
  (should-not
   (string-search "sizes"
                  (customize-tests--file-after
                   "" (lambda ()
                        (customize-variable 'customize-tests--sizes)
                        (widget-button-press (point))
                        (widget-forward 2)
                        (insert "x")
                        (should-error (Custom-set) :type 'user-error)
                        (widget-forward 1)
                        (delete-char 1)
                        (insert "7")
                        (Custom-save)
                        (should (equal (get 'customize-tests--sizes 'saved-value) '('(70 1))))
                        (custom-setting-erase (car custom-options))
                        (should (equal customize-tests--sizes '(1)))
                        (kill-buffer))))))

(ert-deftest standard-themes-load-without-asking ()
  (dolist (theme '(tsemacs-dark tsemacs-light))
    (load-theme theme nil t)
    (should (string-match-p "#[0-9a-f]\\{6\\}" (format "%S" (get theme 'theme-settings))))))
