;;; minibuffer-tests.el --- Reading and completing input  -*- lexical-binding: t -*-

(require 'ert)

(defvar minibuffer-tests--history)

(defmacro minibuffer-tests--typing (keys &rest body)
  "Run BODY with KEYS as the input."
  (declare (indent 1))
  `(let ((executing-kbd-macro t)
         (inhibit-message t)
         (unread-command-events (listify-key-sequence (kbd ,keys))))
     ,@body))

(defconst minibuffer-tests--words '("foo-bar" "foo-bar-baz" "foo-barn-door" "xfoo-bar" "fab-boz"))

(defun minibuffer-tests--complete (style input &optional point)
  "Return what STYLE makes of INPUT at POINT, followed by the candidates."
  (let* ((completion-styles (list style))
         (point (or point (length input)))
         (all (completion-all-completions input minibuffer-tests--words nil point)))
    (when all (setcdr (last all) nil))
    (cons (completion-try-completion input minibuffer-tests--words nil point) all)))

(ert-deftest minibuffer-styles ()
  (should (equal (cdr (minibuffer-tests--complete 'basic "fz" 1)) '("foo-bar-baz" "fab-boz")))
  (should (equal (minibuffer-tests--complete 'partial-completion "f-b-")
                 '(("foo-bar-" . 8) "foo-bar-baz" "foo-barn-door")))
  (should (equal (cdr (minibuffer-tests--complete 'substring "o-bar-")) '("foo-bar-baz")))
  (should (equal (minibuffer-tests--complete 'initials "fbd")
                 '(("foo-barn-door" . 13) "foo-barn-door")))
  (should (equal (minibuffer-tests--complete 'flex "xr") '(("xfoo-bar" . 8) "xfoo-bar"))))

(ert-deftest minibuffer-flex-puts-tight-matches-first ()
  (let* ((completion-styles '(flex))
         (metadata (list 'metadata))
         (all (completion-all-completions "ab" '("a-long-b" "xab" "ab") nil 2 metadata)))
    (setcdr (last all) nil)
    (should (equal (funcall (completion-metadata-get metadata 'display-sort-function) all)
                   '("ab" "xab" "a-long-b")))))

(ert-deftest minibuffer-ignored-case-follows-the-input ()
  (let ((completion-ignore-case t))
    (should (equal (try-completion "A" '("ab" "AB")) "AB"))
    (should (equal (try-completion "ab" '("ABc" "abd")) "ab"))
    (should (equal (try-completion "ab" '("AB" "abc")) "AB"))))

(ert-deftest minibuffer-completion-keys ()
  (minibuffer-tests--typing "a SPC SPC RET"
    (should (equal (completing-read "" '("apple pie now" "apple tart")) "apple ")))
  (minibuffer-tests--typing "z RET RET"
    (should (equal (completing-read "" '("apple") nil 'confirm) "z")))
  (minibuffer-tests--typing "a TAB TAB TAB RET"
    (let ((completion-cycle-threshold t))
      (should (equal (completing-read "" '("ab" "acc" "addd") nil nil nil t) "addd"))))
  (minibuffer-tests--typing "a ? M-v n RET"
    (should (equal (completing-read "" '("ac" "ab" "ad")) "ac"))))

(ert-deftest minibuffer-history-and-defaults ()
  (let ((minibuffer-tests--history (list "red" "green" "blue")))
    (minibuffer-tests--typing "M-r ee RET RET"
      (should (equal (read-string "" nil 'minibuffer-tests--history) "green")))
    (minibuffer-tests--typing "x M-p M-n M-n M-n RET"
      (should (equal (read-string "" nil 'minibuffer-tests--history '("one" "two")) "two")))
    (should (equal minibuffer-tests--history '("two" "green" "red" "green" "blue")))))

(ert-deftest minibuffer-quit-restores-everything ()
  (let ((buffer (current-buffer))
        (window (selected-window)))
    (minibuffer-tests--typing "abc C-g"
      (should (eq (condition-case nil (read-string "") (quit 'quit)) 'quit)))
    (should (eq (current-buffer) buffer))
    (should (eq (selected-window) window))
    (should (zerop (minibuffer-depth)))))

(ert-deftest minibuffer-file-names ()
  (let ((directory (file-name-as-directory (make-temp-file "minibuffer" t))))
    (unwind-protect
        (progn
          (make-directory (concat directory "deep/er") t)
          (write-region "" nil (concat directory "deep/er/a$b") nil 'quiet)
          (minibuffer-tests--typing "d/e/a TAB RET"
            (should (equal (expand-file-name (read-file-name "" directory))
                           (concat directory "deep/er/a$b"))))
          (minibuffer-tests--typing "RET"
            (should (equal (read-file-name "" directory "/default") "/default")))
          (minibuffer-tests--typing "C-a C-k RET"
            (should (equal (read-file-name "" directory "/default") ""))))
      (delete-directory directory t))))

(ert-deftest minibuffer-several-completions ()
  (minibuffer-tests--typing "a , b RET"
    (should (equal (completing-read-multiple "" '("apple" "berry") nil t) '("apple" "berry")))))

(ert-deftest minibuffer-questions ()
  (minibuffer-tests--typing "b"
    (should (equal (read-multiple-choice "" '((?a "ay") (?b "bee"))) '(?b "bee"))))
  (minibuffer-tests--typing "nope RET"
    (should (equal (read-answer "" '(("yes" ?y "") ("nope" ?n ""))) "nope")))
  (minibuffer-tests--typing "y n !"
    (let (done)
      (should (= (map-y-or-n-p "%s" (lambda (item) (push item done)) '(1 2 3 4)) 3))
      (should (equal done '(4 3 1))))))

(ert-deftest minibuffer-password-leaves-no-trace ()
  (clear-this-command-keys)
  (let ((minibuffer-history nil))
    (minibuffer-tests--typing "§ § RET"
      (should (equal (read-passwd "") "§§")))
    (should-not minibuffer-history)
    (should-not (memq ?§ (append (recent-keys) nil)))))

(ert-deftest minibuffer-histories-are-saved ()
  (require 'savehist)
  (defvar savehist-file)
  (defvar savehist-additional-variables)
  (let ((savehist-file (make-temp-file "history"))
        (savehist-additional-variables '(minibuffer-tests--history))
        (minibuffer-tests--history (list "é" (current-buffer) "b")))
    (unwind-protect
        (progn (savehist-save)
               (load savehist-file nil t t)
               (should (equal minibuffer-tests--history '("é" "b"))))
      (delete-file savehist-file))))

;;; minibuffer-tests.el ends here
