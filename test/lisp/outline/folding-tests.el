;;; folding-tests.el --- Tests of outlines and Hideshow  -*- lexical-binding: t -*-

(require 'ert)
(require 'outline)
(require 'hideshow)

(defconst folding-tests--outline "pre\n* A\na\n** B\nb\n*** C\nc\n** D\n* E\ne\n")

(defun folding-tests--visible ()
  "Return the text that is not hidden."
  (concat (mapcar #'char-after (seq-remove #'invisible-p (number-sequence 1 (buffer-size))))))

(defun folding-tests--outline-after (heading &rest commands)
  "Return what shows of the outline after COMMANDS are called on HEADING."
  (with-temp-buffer
    (insert folding-tests--outline)
    (outline-mode)
    (search-backward heading)
    (let ((inhibit-message t)) (mapc #'call-interactively commands))
    (folding-tests--visible)))

(ert-deftest outline-hides-and-shows ()
  (pcase-dolist (`(,expected . ,steps)
                 '(("pre\n* A\n** B\n*** C\n** D\n* E\n" "A" outline-hide-body)
                   ("pre\n* A\n* E\ne\n" "A" outline-cycle)
                   ("pre\n* A\n** B\n** D\n* E\ne\n" "A" outline-cycle outline-cycle)
                   ("pre\n* A\n** B\n*** C\n** D\n* E\ne\n" "A" outline-hide-leaves)
                   ("pre\n* A\na\n** B\nb\n*** C\nc\n** D\n* E" "E" outline-hide-subtree)
                   ("pre\n* A\n* E\n" "A" outline-hide-sublevels)
                   ("pre\n* A\n** B\n*** C\nc\n* E\n" "C" outline-hide-other)))
    (should (equal (apply #'folding-tests--outline-after steps) expected))))

(ert-deftest outline-changes-structure ()
  (should (equal (folding-tests--outline-after "B" #'outline-move-subtree-down)
                 "pre\n* A\na\n** D\n** B\nb\n*** C\nc\n* E\ne\n"))
  (should (equal (folding-tests--outline-after "B" #'outline-promote)
                 "pre\n* A\na\n* B\nb\n** C\nc\n** D\n* E\ne\n"))
  (should (equal (folding-tests--outline-after "E" #'outline-move-subtree-up)
                 "pre\n* E\ne\n* A\na\n** B\nb\n*** C\nc\n** D\n"))
  (should-error (folding-tests--outline-after "D" #'outline-forward-same-level))
  (should-error (folding-tests--outline-after "pre" #'outline-hide-entry)))

(ert-deftest reveal-opens-text-at-point ()
  (with-temp-buffer
    (insert "* A\na\n* B\n")
    (outline-mode)
    (outline-hide-body)
    (reveal-mode 1)
    (pcase-dolist (`(,position . ,hidden) '((5 . nil) (9 . t)))
      (goto-char position)
      (save-window-excursion (switch-to-buffer (current-buffer)) (run-hooks 'post-command-hook))
      (should (eq (and (invisible-p 5) t) hidden)))))

(ert-deftest hideshow-folds-blocks-and-comments ()
  (with-temp-buffer
    (insert ";; one\n;; two\n(a \"(\"\n (b\n  c))\n(d)\n")
    (emacs-lisp-mode)
    (hs-minor-mode 1)
    (let ((inhibit-message t)) (hs-hide-all))
    (should (equal (folding-tests--visible) ";; one\n(a \"(\")\n(d)\n"))
    (hs-show-all)
    (search-backward "c")
    (hs-hide-block)
    (should (equal (folding-tests--visible) ";; one\n;; two\n(a \"(\"\n (b))\n(d)\n"))
    (hs-toggle-hiding)
    (should (equal (folding-tests--visible) (buffer-string)))))

;;; folding-tests.el ends here
