;;; command-loop-tests.el --- Reading keys and running commands  -*- lexical-binding: t -*-

(require 'ert)

(defmacro command-loop-tests--in-window (&rest body)
  "Run BODY in a temporary buffer that the selected window shows."
  `(save-window-excursion
     (with-temp-buffer
       (switch-to-buffer (current-buffer))
       (let ((inhibit-message t)) ,@body))))

(defun command-loop-tests--type (keys)
  "Type KEYS in a recursive edit, and return the text that results."
  (command-loop-tests--in-window
   (let ((unread-command-events (listify-key-sequence (kbd (concat keys " C-M-c")))))
     (recursive-edit))
   (buffer-string)))

(defun command-loop-tests--read (&rest events)
  "Return the key sequence that is read from EVENTS."
  (let ((unread-command-events events)
        (overriding-terminal-local-map nil))
    (read-key-sequence-vector nil)))

(ert-deftest command-loop-translations-apply-in-order ()
  (let ((input-decode-map '(keymap (?\e keymap (?O keymap (?z . [f31])))))
        (local-function-key-map '(keymap (f31 . [f32])))
        (key-translation-map '(keymap (f32 . [?\C-f]))))
    (should (equal (command-loop-tests--read ?\e ?O ?z) [?\C-f]))
    (should (equal (command-loop-tests--read ?\C-x ?\e ?O ?z) [?\C-x ?\C-f]))))

(ert-deftest command-loop-function-key-map-yields-to-bindings ()
  (let ((local-function-key-map '(keymap (f31 . [?a])))
        (overriding-local-map '(keymap (f31 . ignore))))
    (should (equal (command-loop-tests--read 'f31) [f31]))))

(ert-deftest command-loop-empty-translation-drops-keys ()
  (let ((input-decode-map `(keymap (f31 . ,(lambda (_prompt) [])))))
    (should (equal (command-loop-tests--read 'f31 ?\C-x 'f31 ?o) [?\C-x ?o]))))

(ert-deftest command-loop-unbound-shift-is-kept ()
  (should (equal (command-loop-tests--read 'S-f31) [S-f31]))
  (should-not this-command-keys-shift-translated))

(ert-deftest command-loop-mouse-events-fall-back ()
  (let ((overriding-local-map '(keymap (mode-line keymap (mouse-9 . ignore))))
        (place (list (selected-window) 'mode-line '(0 . 0) 0)))
    (should (equal (command-loop-tests--read `(down-mouse-9 ,place) `(triple-mouse-9 ,place))
                   `[mode-line (mouse-9 ,place)]))))

(ert-deftest command-loop-read-char-puts-other-events-back ()
  (let ((unread-command-events '(f1 ?a)))
    (should-error (read-char))
    (should (eq (read-char-exclusive) ?a))))

(ert-deftest command-loop-prefix-arguments ()
  (should (equal (command-loop-tests--type "C-u 3 a M-2 C-u 5 C-u - 2 C-f x") "aaax55")))

(ert-deftest command-loop-failing-hook-is-removed ()
  (command-loop-tests--in-window
   (add-hook 'pre-command-hook (lambda () (error "Broken")) nil t)
   (execute-kbd-macro "ab")
   (should (equal (buffer-string) "ab"))
   (should (equal pre-command-hook '(t)))))

(ert-deftest command-loop-paste-is-one-insertion ()
  (command-loop-tests--in-window
   (let ((kill-ring nil) (kill-ring-yank-pointer nil))
     (execute-kbd-macro [(xterm-paste "(a\n\C-x)")]))
   (should (equal (buffer-string) "(a\n\C-x)"))))

(ert-deftest command-loop-macro-with-counter ()
  (let ((last-kbd-macro nil))
    (should (equal (command-loop-tests--type "<f3> a <f3> <f4>") "a0"))
    (should (equal last-kbd-macro [?a f3]))
    (command-loop-tests--in-window
     (execute-kbd-macro (kbd "<f4> C-x e e"))
     (should (equal (buffer-string) "a1a2a3")))))

(ert-deftest command-loop-macro-as-text ()
  (should (equal (format-kbd-macro (kbd "C-x C-f aaaaaaa RET RET C-n M-x foo"))
                 "C-x C-f 7*a 2*RET C-n M-x foo"))
  (dolist (text '("RET" "C-a" "<f1>" "2*x" ";;"))
    (should (equal (kbd (format-kbd-macro text)) text))))

(ert-deftest command-loop-step-through-macro ()
  (command-loop-tests--in-window
   (let ((last-kbd-macro "abcd")
         (unread-command-events (list ?d ?q)))
     (kmacro-step-edit-macro)
     (should (equal last-kbd-macro [?b ?c ?d])))))

(ert-deftest command-loop-repeat ()
  (should (equal (command-loop-tests--type "abcd C-b C-x z z - C-x z") "a--bcd")))

(ert-deftest command-loop-repeat-mode ()
  (put 'backward-char 'repeat-map (define-keymap "C-b" #'backward-char "b" #'backward-char))
  (unwind-protect
      (progn (repeat-mode 1)
             (should (equal (command-loop-tests--type "1234 C-b b b x b") "1xb234")))
    (repeat-mode -1)
    (put 'backward-char 'repeat-map nil)))

(ert-deftest command-loop-history-recomputes-the-region ()
  (command-loop-tests--in-window
   (insert "abc")
   (set-mark 1)
   (let ((command-history nil))
     (call-interactively (lambda (_start _end _count) (interactive "r\np")) t)
     (should (equal (cdar command-history) '((region-beginning) (region-end) 1))))))

(ert-deftest command-loop-interactive-call-is-seen-through-advice ()
  (defun command-loop-tests--how () (interactive) (called-interactively-p 'any))
  (advice-add 'command-loop-tests--how :around #'funcall)
  (should (call-interactively 'command-loop-tests--how))
  (should-not (funcall 'command-loop-tests--how)))

(ert-deftest command-loop-while-no-input ()
  (should (eq (while-no-input 'done) 'done))
  (let ((unread-command-events '(?a)))
    (should (eq (while-no-input 'done) t))))

;;; command-loop-tests.el ends here
