;;; windmove.el --- Window commands by direction  -*- lexical-binding: t -*-

;;; Commentary:

;; Select, swap with, delete or display in the window to the left, right, above or below.
;; `windmove-default-keybindings' and its kin put these on the arrow keys.

;;; Code:

(defgroup windmove nil
  "Window commands by direction."
  :group 'windows)

(defcustom windmove-wrap-around nil
  "If non-nil, moving off one edge of the frame comes back in at the other."
  :type 'boolean)

(defcustom windmove-create-window nil
  "If non-nil, moving off the frame makes a window there.
A function gets the direction, the prefix argument and the window, and makes it."
  :type '(choice boolean function))

(defcustom windmove-allow-all-windows nil
  "If non-nil, windows with a `no-other-window' parameter count too."
  :type 'boolean)

(defcustom windmove-display-no-select nil
  "If non-nil, `windmove-display-left' and its kin keep the selected window."
  :type 'boolean)

(defvar windmove-mode-map (make-sparse-keymap)
  "The keys that `windmove-default-keybindings' and its kin have set up.")

;;;###autoload
(define-minor-mode windmove-mode
  "Enable the keys that `windmove-default-keybindings' and its kin set up."
  :global t
  :init-value t)

;;;###autoload
(defun windmove-find-other-window (dir &optional arg window)
  "Return the window in direction DIR from WINDOW: `left', `up', `right' or `down'.
A positive ARG looks from its top or left edge, and a negative one from the other."
  (window-in-direction dir window windmove-allow-all-windows arg windmove-wrap-around t))

;;;###autoload
(defun windmove-do-window-select (dir &optional arg window _calling-command)
  "Select the window that `windmove-find-other-window' finds for DIR, ARG and WINDOW."
  (let* ((other (windmove-find-other-window dir arg window))
         (idle (and other (window-minibuffer-p other) (not (minibuffer-window-active-p other)))))
    (select-window (cond ((and other (not idle)) other)
                         ((functionp windmove-create-window)
                          (funcall windmove-create-window dir arg window))
                         (windmove-create-window (split-window window nil dir))
                         (idle (user-error "Minibuffer is inactive"))
                         (t (user-error "No window %s from selected window" dir))))))

(defun windmove--neighbour (dir)
  "Return the ordinary window in direction DIR.  It is an error if there is none."
  (or (window-in-direction dir nil windmove-allow-all-windows nil windmove-wrap-around 'nomini)
      (user-error "No window %s from selected window" dir)))

(defun windmove-swap-states-in-direction (dir)
  "Exchange the selected window with the one in direction DIR."
  (window-swap-states nil (windmove--neighbour dir)))

(defun windmove-delete-in-direction (dir &optional arg)
  "Delete the window in direction DIR.
If ARG is (4), kill its buffer too.  If it is 0, delete the selected window
instead, and select the other."
  (let ((other (windmove--neighbour dir)))
    (cond ((eql arg 0) (delete-window) (select-window other))
          ((equal arg '(4)) (with-selected-window other (kill-buffer-and-window)))
          (t (delete-window other)))))

(defun windmove-display-in-direction (dir &optional arg)
  "Show the buffer of the next command in direction DIR, making a window if need be.
ARG reverses `windmove-display-no-select'."
  (display-buffer-override-next-command
   (lambda (_buffer _alist)
     (if-let* ((other (window-in-direction dir nil nil nil windmove-wrap-around 'nomini)))
         (cons other 'reuse)
       (cons (split-window nil nil dir) 'window)))
   (lambda (old new)
     (let ((window (if (xor arg windmove-display-no-select) old new)))
       (when (window-live-p window)
         (select-window window))))
   (format "[display-%s]" dir)))

(defmacro windmove--define-commands (dir)
  "Define the four commands for the direction DIR."
  (let ((name (lambda (verb) (intern (format "windmove-%s%s" verb dir))))
        (doc (lambda (text) (format text (format "the next window %s" dir)))))
    `(progn
       (defun ,(funcall name "") (&optional arg)
         ,(funcall doc "Select %s.\nARG is as in `windmove-find-other-window'.")
         (interactive "P")
         (windmove-do-window-select ',dir (and arg (prefix-numeric-value arg))))
       (defun ,(funcall name "swap-states-") ()
         ,(funcall doc "Exchange the selected window with %s.")
         (interactive)
         (windmove-swap-states-in-direction ',dir))
       (defun ,(funcall name "delete-") (&optional arg)
         ,(funcall doc "Delete %s.\nARG is as in `windmove-delete-in-direction'.")
         (interactive "P")
         (windmove-delete-in-direction ',dir arg))
       (defun ,(funcall name "display-") (&optional arg)
         ,(funcall doc "Show the next command's buffer in %s.\nARG keeps the selection.")
         (interactive "P")
         (windmove-display-in-direction ',dir arg)))))

;;;###autoload (autoload 'windmove-left "windmove" nil t)
;;;###autoload (autoload 'windmove-swap-states-left "windmove" nil t)
;;;###autoload (autoload 'windmove-delete-left "windmove" nil t)
;;;###autoload (autoload 'windmove-display-left "windmove" nil t)
(windmove--define-commands left)

;;;###autoload (autoload 'windmove-up "windmove" nil t)
;;;###autoload (autoload 'windmove-swap-states-up "windmove" nil t)
;;;###autoload (autoload 'windmove-delete-up "windmove" nil t)
;;;###autoload (autoload 'windmove-display-up "windmove" nil t)
(windmove--define-commands up)

;;;###autoload (autoload 'windmove-right "windmove" nil t)
;;;###autoload (autoload 'windmove-swap-states-right "windmove" nil t)
;;;###autoload (autoload 'windmove-delete-right "windmove" nil t)
;;;###autoload (autoload 'windmove-display-right "windmove" nil t)
(windmove--define-commands right)

;;;###autoload (autoload 'windmove-down "windmove" nil t)
;;;###autoload (autoload 'windmove-swap-states-down "windmove" nil t)
;;;###autoload (autoload 'windmove-delete-down "windmove" nil t)
;;;###autoload (autoload 'windmove-display-down "windmove" nil t)
(windmove--define-commands down)

(defun windmove--bind (prefix modifiers verb)
  "Bind the arrow keys with MODIFIERS, after the events PREFIX, to the commands for VERB."
  (dolist (dir '(left up right down))
    (define-key windmove-mode-map
                (vconcat prefix (list (append (remq 'none (ensure-list modifiers)) (list dir))))
                (intern (format "windmove-%s%s" verb dir)))))

;;;###autoload
(defun windmove-default-keybindings (&optional modifiers)
  "Select windows with the arrow keys and MODIFIERS, by default `shift'."
  (interactive)
  (windmove--bind nil (or modifiers 'shift) ""))

;;;###autoload
(defun windmove-swap-states-default-keybindings (&optional modifiers)
  "Swap windows with the arrow keys and MODIFIERS, by default `shift' and `super'."
  (interactive)
  (windmove--bind nil (or modifiers '(shift super)) "swap-states-"))

;;;###autoload
(defun windmove-display-default-keybindings (&optional modifiers)
  "Direct the next buffer with the arrow keys and MODIFIERS, by default `shift' and `meta'."
  (interactive)
  (windmove--bind nil (or modifiers '(shift meta)) "display-"))

;;;###autoload
(defun windmove-delete-default-keybindings (&optional prefix modifiers)
  "Delete windows with PREFIX, by default \\`C-x', then the arrow keys and MODIFIERS."
  (interactive)
  (windmove--bind (pcase prefix ('nil "\C-x") ('none nil) ((pred arrayp) prefix) (_ (list prefix)))
                  (or modifiers 'shift) "delete-"))

(provide 'windmove)
;;; windmove.el ends here
