;;; terminal-keys-tests.el --- Tests of function key decoding  -*- lexical-binding: t -*-

;;; Code:

(require 'ert)

(defun terminal-keys-tests--read (input &optional setup)
  "Return the first key that INPUT decodes to, after calling SETUP."
  (let ((input-decode-map (make-sparse-keymap))
        (overriding-terminal-local-map `(keymap (?\e keymap) (t . ignore)))
        (unread-command-events (append input nil)))
    (terminal-keys-install)
    (when setup
      (funcall setup))
    (key-description (read-key-sequence-vector nil nil t))))

(ert-deftest terminal-keys-of-every-family ()
  (pcase-dolist (`(,input . ,key)
                 '(("\e[A" . "<up>") ("\eOH" . "<home>") ("\e[1;5C" . "C-<right>")
                   ("\e[1;4D" . "M-S-<left>") ("\e[3~" . "<deletechar>") ("\e[3;5~" . "C-<delete>")
                   ("\e[15;2~" . "S-<f5>") ("\e[[B" . "<f2>") ("\e[Z" . "<backtab>")
                   ("\e[5^" . "C-<prior>") ("\e[c" . "S-<right>") ("\e[59;5u" . "C-;")
                   ("\e[13;5u" . "C-<return>") ("\e[97;6u" . "C-S-a") ("\e[9;2u" . "<backtab>")
                   ("\e[97;9u" . "s-a") ("\e[57414;1u" . "<kp-enter>")))
    (should (equal (terminal-keys-tests--read input) key))))

(ert-deftest terminal-keys-that-are-unknown-vanish ()
  (dolist (input '("\e[99~" "\e[~" "\e[12;40R" "\e[8;24;80t" "\e[57441;2u"))
    (should (equal (terminal-keys-tests--read (concat input "x")) "x"))))

(ert-deftest terminal-keys-can-be-redefined-one-by-one ()
  (let ((setup (lambda () (define-key input-decode-map "\e[1;5A" [mine]))))
    (should (equal (terminal-keys-tests--read "\e[1;5A" setup) "<mine>"))
    (should (equal (terminal-keys-tests--read "\e[1;5B" setup) "C-<down>"))))

;;; terminal-keys-tests.el ends here
