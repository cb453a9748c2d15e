;;; shell-tests.el --- Tests of colours, shells and builds  -*- lexical-binding: t -*-

(require 'ert-x)
(require 'shell)
(require 'grep)
(require 'pcomplete)

(defun shell-tests--await (predicate)
  "Let processes run until PREDICATE holds."
  (with-timeout (20 (ert-fail (buffer-string)))
    (while (not (funcall predicate)) (accept-process-output nil 0.02))))

(ert-deftest ansi-color-survives-a-cut-anywhere ()
  (let ((text "a\e[1;31mb\e[0mc\e[K"))
    (dotimes (cut (length text))
      (with-temp-buffer
        (let ((result (concat (ansi-color-apply (substring text 0 cut))
                              (ansi-color-apply (substring text cut)))))
          (should (equal result "abc"))
          (should (memq 'ansi-color-bold (get-text-property 1 'font-lock-face result)))
          (should-not (get-text-property 2 'font-lock-face result)))
        (dolist (piece (list (substring text 0 cut) (substring text cut)))
          (ansi-color-apply-on-region (point) (progn (insert piece) (point))))
        (should (equal (buffer-string) "abc"))
        (should (equal (mapcar #'overlay-start (overlays-in 1 4)) '(2)))))))

(ert-deftest comint-carries-out-returns-and-backspaces ()
  (with-temp-buffer
    (insert "10%\r99%\r\nab\bc\n")
    (comint-carriage-motion 1 (point))
    (should (equal (buffer-string) "99%\nac\n"))))

(ert-deftest shell-follows-directories-and-recalls-input ()
  (ert-with-temp-directory directory
    (make-directory (expand-file-name "a b" directory))
    (let ((default-directory directory))
      (with-environment-variables (("PS1" "$ ") ("HISTFILE" ""))
        (with-temp-buffer
          (shell (current-buffer) "/bin/sh")
          (set-process-query-on-exit-flag (get-buffer-process (current-buffer)) nil)
          (shell-tests--await (lambda () comint-last-prompt))
          (insert "cd a")
          (completion-at-point)
          (insert "; echo $((6*7))")
          (comint-send-input)
          (shell-tests--await (lambda () (string-suffix-p "42\n$ " (buffer-string))))
          (should (equal default-directory (expand-file-name "a b/" directory)))
          (comint-previous-input 1)
          (should (equal (field-string-no-properties) "cd a\\ b/; echo $((6*7))"))
          (comint-previous-prompt 2)
          (should (= (point) 3)))))))

(ert-deftest compile-recognises-common-tools ()
  (pcase-dolist (`(,line . ,expected)
                 '(("a.c:3:4: error: x" "a.c" 3 4 2)
                   ("my file.c:3: warning: x" "my file.c" 3 nil 1)
                   ("a.c:3:4: note: x" "a.c" 3 4 0)
                   ("src/a.ts(7,2): error TS2304: x" "src/a.ts" 7 2 2)
                   ("src/a.ts:7:2 - error TS2304: x" "src/a.ts" 7 2 2)
                   ("    at f (/p/a.js:10:5)" "/p/a.js" 10 5 2)
                   ("    at file:///p/a.js:10:5" "/p/a.js" 10 5 2)
                   ("  File \"a.py\", line 9, in f" "a.py" 9 nil 2)
                   ("  --> src/main.rs:2:5" "src/main.rs" 2 5 2)
                   ("make: *** [Makefile:2: all] Error 1" "Makefile" 2 nil 0)
                   ("    at run (node:internal/main:1:2)")
                   ("12:30:45: started")))
    (with-temp-buffer
      (insert line "\n")
      (compilation-mode)
      (compilation--ensure-parse (point-max))
      (should (equal (when-let* ((start (compilation--message-start 1))
                                 (message (get-text-property start 'compilation-message))
                                 (loc (compilation--message->loc message)))
                       (list (caar (compilation--loc->file-struct loc))
                             (compilation--loc->line loc)
                             (compilation--loc->col loc) (compilation--message->type message)))
                     expected)))))

(ert-deftest grep-takes-odd-text-literally-and-its-places-follow-edits ()
  (ert-with-temp-directory directory
    (write-region "x\n  -a'$(b)\n-a'$(b)\n" nil (expand-file-name "-it's a.txt" directory))
    (dolist (command '(lgrep rgrep))
      (funcall command "-a'$(b)" "*.txt" directory)
      (shell-tests--await (lambda () (not compilation-in-progress)))
      (next-error)
      (should (equal (list (buffer-name) (point)) '("-it's a.txt" 5)))
      (insert "\n\n")
      (next-error)
      (should (= (line-number-at-pos) 5))
      (set-buffer-modified-p nil)
      (kill-buffer))))

(defun pcomplete/shell-tests ()
  "Complete the arguments of an imaginary command."
  (pcomplete-opt "v")
  (pcomplete-here '("start"))
  (pcomplete-here '("slowly")))

(ert-deftest pcomplete-walks-to-the-last-word ()
  (pcase-dolist (`(,text ,table) '(("-" ("-v")) ("-v s" ("start")) ("start " ("slowly")) ("a b ")))
    (with-temp-buffer
      (insert "shell-tests " text)
      (should (equal (nth 2 (pcomplete-completions-at-point)) table)))))

;;; shell-tests.el ends here
