;;; editing-tests.el --- Tests of the basic editing commands  -*- lexical-binding: t -*-

;;; Commentary:

;; In the texts here, | stands for point.

;;; Code:

(require 'ert)

(defun editing-tests--check (cases)
  "Check each of CASES, which are (TEXT-BEFORE FORM TEXT-AFTER)."
  (pcase-dolist (`(,before ,form ,after) cases)
    (with-temp-buffer
      (insert before)
      (search-backward "|")
      (delete-char 1)
      (let ((kill-ring nil)
            (last-command nil)
            (inhibit-message t)
            (indent-line-function #'indent-relative))
        (eval form t))
      (insert "|")
      (should (equal (list before form (buffer-string)) (list before form after))))))

(ert-deftest editing-breaks-lines ()
  (editing-tests--check
   '(("a|b" (newline 2) "a\n\n|b")
     ("a|b" (let ((left-margin 2)) (newline)) "a\n  |b")
     ("|b" (let ((fill-prefix "> ")) (open-line 1)) "> |\nb")
     ("ab| cd" (split-line) "ab |\n   cd")
     ("  a  |b" (newline-and-indent) "  a\n  |b"))))

(ert-deftest editing-overwrites-by-columns ()
  (editing-tests--check
   '(("|abc" (let ((overwrite-mode 'overwrite-mode-textual)) (self-insert-command 1 ?日)) "日|c")
     ("|日c" (let ((overwrite-mode 'overwrite-mode-textual)) (self-insert-command 1 ?x)) "x| c")
     ("|\tc" (let ((overwrite-mode 'overwrite-mode-textual)) (self-insert-command 1 ?x)) "x|\tc")
     ("|\nc" (let ((overwrite-mode 'overwrite-mode-binary)) (self-insert-command 1 ?x)) "x|c"))))

(ert-deftest editing-removes-blank-space ()
  (editing-tests--check
   '(("a \t| \n b" (just-one-space -2) "a  |b")
     ("a\n\n|\n\nb" (delete-blank-lines) "a\n|\nb")
     ("a\n| \nb" (delete-blank-lines) "a\n|b")
     ("a|\n\n\nb" (delete-blank-lines) "a|\nb")
     ("a\n  b\n c|\nd" (delete-indentation nil 1 (point)) "a| b c\nd")
     ("a \nb |  \n" (delete-trailing-whitespace 6 8) "a \nb|\n")
     ("a \t |b" (let ((backward-delete-char-untabify-method 'hungry))
                  (backward-delete-char-untabify 1))
      "a|b"))))

(ert-deftest editing-kills-and-yanks ()
  (editing-tests--check
   '(("a\nb|c\nd" (progn (kill-whole-line -1) (goto-char 1) (yank)) "\nbc|a\nd")
     ("|a,b,c" (zap-up-to-char 2 ?,) "|,c")
     ("|" (progn (kill-new (propertize "x" 'yank-handler '(nil "other"))) (yank)) "other|")
     ("|one two" (progn (kill-word 1) (setq last-command 'kill-region) (kill-word 1) (yank) (yank))
      "one twoone two|"))))

(ert-deftest editing-names-the-edge-that-stops-a-deletion ()
  (skip-unless (featurep 'tsemacs))
  (with-temp-buffer
    (dolist (kill '(nil t))
      (should-error (delete-char 2 kill) :type 'end-of-buffer)
      (should-error (delete-char -2 kill) :type 'beginning-of-buffer))))

(ert-deftest editing-transposes ()
  (editing-tests--check
   '(("one| two, three" (transpose-words 2) "two, three one|")
     ("one two three|" (transpose-words -2) "three| one two")
     ("|one two three" (progn (set-mark 9) (transpose-words 0)) "three two |one")
     ("a\n|b" (transpose-lines 1) "b\na\n|"))))

(ert-deftest editing-moves-past-hidden-lines-and-stops-at-prompts ()
  (editing-tests--check
   '(("a|b\ncd\nef" (progn (put-text-property 3 6 'invisible t) (line-move 1)) "ab\ncd\ne|f")
     ("a|b\ncd\nef" (progn (put-text-property 3 6 'invisible t) (move-end-of-line 1))
      "ab\ncd|\nef")
     ("$ ls|" (progn (add-text-properties 1 3 '(field prompt rear-nonsticky t))
                     (move-beginning-of-line 1))
      "$ |ls")
     ("a|b\ncd" (move-beginning-of-line 5) "ab\n|cd"))))

(ert-deftest editing-indents ()
  (editing-tests--check
   '(("\ta|" (indent-line-to 3) "   |a")
     ("ab cd\n|" (indent-relative) "ab cd\n   |")
     ("a\n \nb|" (indent-region 1 (point) 2) "  a\n\n  b|")
     ("abc|" (let ((tab-stop-list '(2 5))) (tab-to-tab-stop) (tab-to-tab-stop)) "abc\t|"))))

(ert-deftest editing-fills ()
  (editing-tests--check
   '(("|aa bb. cc dd.\nEe" (let ((fill-column 7)) (fill-paragraph)) "|aa\nbb. cc\ndd.  Ee")
     ("> aa b|b\n> cc dd ee" (let ((fill-column 10)) (fill-paragraph)) "> aa b|b cc\n> dd ee")
     ("a b cc dd|" (let ((fill-column 7)) (fill-paragraph 'full)) "a  b cc\ndd|")
     ("aa\nb|b\n\ncc\ndd" (fill-region 1 (point-max)) "aa b|b\n\ncc dd")
     ("  aa bb cc|" (let ((fill-column 8) (auto-fill-function #'do-auto-fill))
                      (self-insert-command 1 ?\s))
      "  aa bb\n  cc |"))))

(ert-deftest editing-rectangles-and-registers ()
  (editing-tests--check
   '(("abc\nd\nefg|" (string-rectangle 2 9 "-") "a-c\nd-\ne-|g")
     ("ab\ncd|" (progn (kill-rectangle 1 5) (goto-char 2) (yank-rectangle)) "ba\ndc|")
     ("ab\ncd|" (let (register-alist)
                  (copy-rectangle-to-register ?r 2 6)
                  (insert-register ?r t))
      "ab\ncdb\n  d|"))))

(defun editing-tests--type (keys)
  "Type the characters of KEYS with pairing on."
  (electric-pair-local-mode 1)
  (dolist (key (append keys nil))
    (let ((last-command-event key))
      (self-insert-command 1))))

(ert-deftest editing-pairs-only-where-that-keeps-balance ()
  (editing-tests--check
   '(("|" (editing-tests--type "([\"a") "([\"a|\"])")
     ("|" (editing-tests--type "(\"a\")") "(\"a\")|")
     ("|a)" (editing-tests--type "(") "(|a)")
     ("((a|)" (editing-tests--type ")") "((a)|)"))))

(ert-deftest editing-shift-selection-lasts-while-keys-are-shifted ()
  (with-temp-buffer
    (insert "text")
    (let ((inhibit-message t))
      (let ((this-command-keys-shift-translated t))
        (handle-shift-selection))
      (should (region-active-p))
      (let ((this-command-keys-shift-translated nil))
        (handle-shift-selection))
      (should-not (region-active-p)))))

(ert-deftest editing-keys-are-bound ()
  (pcase-dolist (`(,key . ,command) '(("DEL" . delete-backward-char) ("C-?" . undo-redo)
                                      ("C-/" . undo) ("C-SPC" . set-mark-command)))
    (should (eq (lookup-key global-map (kbd key)) command))))

;;; editing-tests.el ends here
