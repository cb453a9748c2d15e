;;; minor-modes.el --- What all minor modes share  -*- lexical-binding: t -*-

;;; Commentary:

;; The lists of minor modes, and the functions that `define-minor-mode' expands into.

;;; Code:

(defvar minor-mode-list nil
  "The variables of all minor modes.")

(defvar minor-mode-alist nil
  "Alist of (VARIABLE LIGHTER): what the mode line shows while VARIABLE is non-nil.")
(put 'minor-mode-alist 'risky-local-variable t)

(defvar global-minor-modes nil
  "The global minor modes that are on.")

(defvar-local local-minor-modes nil
  "The minor modes that are on in this buffer.")

(defun minor-mode--register (alist-variable toggle tail after)
  "Make (TOGGLE . TAIL) an element of the list in ALIST-VARIABLE.
If it is new, it goes just after the element of the mode AFTER, or else first."
  (let* ((alist (symbol-value alist-variable))
         (existing (assq toggle alist))
         (before (and after (memq (assq after alist) alist))))
    (cond (existing (setcdr existing tail))
          (before (setcdr before (cons (cons toggle tail) (cdr before))))
          (t (set alist-variable (cons (cons toggle tail) alist))))))

(defun add-minor-mode (toggle name &optional keymap after toggle-fun)
  "Register the minor mode whose variable is TOGGLE.
NAME is what the mode line shows, and KEYMAP its keymap.  AFTER is a mode that it
should come after.  TOGGLE-FUN is its command, if that is not called TOGGLE."
  (unless (memq toggle minor-mode-list) (push toggle minor-mode-list))
  (when (and toggle-fun (not (eq toggle-fun toggle))) (put toggle :minor-mode-function toggle-fun))
  (when name (minor-mode--register 'minor-mode-alist toggle (list name) after))
  (when keymap (minor-mode--register 'minor-mode-map-alist toggle keymap after)))

(defun minor-mode--interactive-arguments ()
  "Return the arguments for a minor mode's command."
  (list (if current-prefix-arg (prefix-numeric-value current-prefix-arg) 'toggle)))

(defun minor-mode--new-state (arg state)
  "Return whether a mode in STATE is on after its command gets ARG."
  (if (eq arg 'toggle) (not state) (not (and (numberp arg) (< arg 1)))))

(defun minor-mode--note-state (mode state global)
  "Record that MODE, which may be GLOBAL, is now in STATE."
  (let* ((variable (if global 'global-minor-modes 'local-minor-modes))
         (others (remq mode (symbol-value variable))))
    (set variable (if state (cons mode others) others))))

(defun minor-mode--report (mode name state global earlier-message)
  "Tell the user that MODE, called NAME and perhaps GLOBAL, is now in STATE.
Say nothing if its own code has replaced EARLIER-MESSAGE."
  (when (and global (custom-variable-p mode)) (customize-mark-as-set mode))
  (when (member (current-message) (list nil earlier-message))
    (message "%s %s%s" name (if state "enabled" "disabled") (if global "" " in current buffer"))))

(defun minor-mode--keymap (keymap)
  "Return KEYMAP, a keymap or an alist of keys and commands, as a keymap."
  (cond ((keymapp keymap) keymap)
        ((listp keymap) (easy-mmode-define-keymap keymap))
        (t (error "Invalid keymap %S" keymap))))

(defun easy-mmode-define-keymap (bs &optional name m args)
  "Return a keymap called NAME, or the keymap M, with the bindings of the alist BS.
Each is (KEY . BINDING), where KEY may be a list of keys.  ARGS is a plist of
`:dense', `:suppress' and `:inherit'."
  (let ((map (or m (if (plist-get args :dense) (make-keymap name) (make-sparse-keymap name))))
        (parent (plist-get args :inherit)))
    (when (plist-get args :suppress)
      (suppress-keymap map (eq (plist-get args :suppress) 'nodigits)))
    (dolist (binding bs)
      (dolist (key (if (consp (car binding)) (car binding) (list (car binding))))
        (cond ((symbolp key) (substitute-key-definition key (cdr binding) map global-map))
              ((let ((old (lookup-key map key))) (or (null old) (numberp old)))
               (define-key map key (cdr binding))))))
    (when parent
      (set-keymap-parent map (if (keymapp parent) parent (make-composed-keymap parent))))
    map))

(defun easy-mmode--globalized-predicate-p (predicate)
  "Return non-nil if PREDICATE accepts the current major mode.
It is t, nil or a list in which the first match decides: a mode accepts those
derived from it, (not MODE...) rejects them, and t and nil match all."
  (if (atom predicate)
      predicate
    (catch 'decided
      (dolist (element predicate)
        (cond ((memq element '(t nil)) (throw 'decided element))
              ((symbolp element) (when (derived-mode-p element) (throw 'decided t)))
              ((derived-mode-p (cdr element)) (throw 'decided nil)))))))

(provide 'minor-modes)
;;; minor-modes.el ends here
