;;; keymap-tests.el --- Keymaps, key notation and events  -*- lexical-binding: t -*-

(require 'ert)

(ert-deftest keymap-notation-survives-description ()
  (dolist (text '("C-x 4 f" "M-<" "C-M-<f1>" "C-SPC" "M-RET" "s-é" "<down-mouse-2>" "C-%" "DEL"))
    (should (equal (key-description (kbd text)) text))))

(ert-deftest keymap-notation-has-counts-comments-and-codes ()
  (should (equal (kbd "2*ab ^A \\101 ;; no more") "abab\C-aA"))
  (should (equal (kbd "M-12") [?\M-1 ?\M-2]))
  (should-error (kbd "C-xy")))

(ert-deftest keymap-strict-notation ()
  (dolist (text '("a" "C-M-x" "C-<left> RET" "<remap> <yank>"))
    (should (key-valid-p text)))
  (dolist (text '("" "ab" "M-C-x" "<C-left>" "a  b" "\C-x" [1]))
    (should-not (key-valid-p text)))
  (should-error (keymap-set (make-sparse-keymap) "M-C-x" 'ignore)))

(ert-deftest keymap-event-parts ()
  (should (equal (event-modifiers 'C-double-mouse-1) '(control double)))
  (should (equal (event-modifiers ?A) '(shift)))
  (should (eq (event-basic-type ?\M-\C-a) ?a))
  (should (eq (event-basic-type '(S-drag-mouse-3 nil)) 'mouse-3)))

(ert-deftest keymap-modifier-order-does-not-matter ()
  (let ((map (make-sparse-keymap)))
    (define-key map [M-C-f1] 'one)
    (define-key map [(control x) (meta ?a)] 'two)
    (should (eq (lookup-key map [C-M-f1]) 'one))
    (should (eq (lookup-key map "\C-x\ea") 'two))))

(ert-deftest keymap-nil-hides-parent-until-removed ()
  (dolist (map (list (make-sparse-keymap) (make-keymap)))
    (set-keymap-parent map '(keymap (?a . inherited)))
    (keymap-unset map "a")
    (should-not (lookup-key map "a"))
    (keymap-unset map "a" t)
    (should (eq (lookup-key map "a") 'inherited))))

(ert-deftest keymap-default-binding ()
  (let ((map (make-keymap)))
    (define-key map [t] 'fallback)
    (define-key map "a" nil)
    (should (equal (mapcar (lambda (key) (lookup-key map key t)) '("a" "b" [f1] [?\M-a]))
                   '(nil fallback fallback fallback)))
    (should-not (lookup-key map "b"))))

(ert-deftest keymap-precedence-of-active-maps ()
  (defvar keymap-tests--on)
  (with-temp-buffer
    (insert (propertize "x" 'keymap '(keymap (?a . property))))
    (goto-char 1)
    (use-local-map '(keymap (?a . local) (?b . local) (?c . local) (?d . local)))
    (let ((keymap-tests--on t)
          (emulation-mode-map-alists '(((keymap-tests--on keymap (?a . emulated) (?b . emulated)))))
          (minor-mode-map-alist '((keymap-tests--on keymap (?b . minor) (?c . minor)))))
      (should (equal (mapcar #'key-binding '("a" "b" "c" "d")) '(property emulated minor local))))))

(ert-deftest keymap-where-is-sees-changes-and-prefers-characters ()
  (let ((map (make-sparse-keymap)))
    (define-key map [f7] 'command)
    (should (equal (where-is-internal 'command (list map) t) [f7]))
    (define-key map "\ea\C-c" 'command)
    (should (equal (where-is-internal 'command (list map) t) [?\M-a ?\C-c]))))

(ert-deftest keymap-that-contains-itself-is-finite ()
  (let ((map (make-sparse-keymap)))
    (define-key map "a" map)
    (define-key map "b" 'command)
    (should (equal (where-is-internal 'command (list map)) '([?b])))
    (should-error (copy-keymap map))))

(ert-deftest keymap-defvar-keymap-options ()
  (defvar-keymap keymap-tests--map :suppress t :repeat (:exit (keymap-tests--stop))
                 "n" #'keymap-tests--next "q" #'keymap-tests--stop "m" "C-f")
  (let ((map (symbol-value 'keymap-tests--map)))
    (should (equal (keymap-lookup map "m") [?\C-f]))
    (should (eq (lookup-key map "7") 'digit-argument)))
  (should (eq (get 'keymap-tests--next 'repeat-map) 'keymap-tests--map))
  (should-not (get 'keymap-tests--stop 'repeat-map)))

(ert-deftest keymap-keys-in-text ()
  (defvar keymap-tests--text-map)
  (let ((keymap-tests--text-map '(keymap (?a . alpha) (?b . alpha) (?z . omega))))
    (should (equal (substitute-command-keys "\\<keymap-tests--text-map>\\[omega] 100%") "z 100%"))
    (should (string-match-p "^a \\.\\. b[ \t]+alpha$"
                            (substitute-command-keys "\\{keymap-tests--text-map}")))))

;;; keymap-tests.el ends here
