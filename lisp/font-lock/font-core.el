;;; font-core.el --- The Font Lock minor mode  -*- lexical-binding: t -*-

;;; Commentary:

;; Besides starting the highlighting, the mode makes the `font-lock-face' property
;; count as `face', which is all that buffers with ready-made highlighting need.

;;; Code:

(require 'font-lock)

(defvar font-lock-function #'font-lock-default-function
  "The function that `font-lock-mode' calls with its new state.")

(defcustom font-lock-global-modes t
  "The major modes in which `global-font-lock-mode' applies.
It is t for all, a list of modes, or (not MODE...) for all but those."
  :type '(choice boolean (repeat symbol))
  :group 'font-lock)

(define-minor-mode font-lock-mode
  "Highlight the text by its syntax, as the major mode's `font-lock-defaults' says.
It stays off in batch mode, and in buffers whose names start with a space;
`font-lock-ensure' works there all the same."
  :group 'font-lock
  :after-hook (font-lock-initial-fontify)
  (when (or noninteractive (string-prefix-p " " (buffer-name)))
    (setq font-lock-mode nil))
  (funcall font-lock-function font-lock-mode)
  (if font-lock-mode
      (add-hook 'change-major-mode-hook #'font-lock-change-mode nil t)
    (remove-hook 'change-major-mode-hook #'font-lock-change-mode t)))

(defun font-lock-initial-fontify ()
  "Start highlighting if a mode hook has only now given the buffer something to highlight."
  (when (and font-lock-mode (not font-lock-fontified) (font-lock-specified-p t)
             (eq font-lock-function #'font-lock-default-function))
    (font-lock-mode-internal t)))

(defun font-lock-change-mode ()
  "Turn `font-lock-mode' off, because the major mode is about to change."
  (font-lock-mode -1))

(defun font-lock-defontify ()
  "Remove every `font-lock-face' property from this buffer."
  (with-silent-modifications
    (save-restriction
      (widen)
      (remove-list-of-text-properties (point-min) (point-max) '(font-lock-face)))))

(defun font-lock-default-function (mode)
  "Start highlighting this buffer if MODE is non-nil, and else stop."
  (let* ((entry (assq 'face char-property-alias-alist))
         (aliases (append (remq 'font-lock-face (cdr entry)) (and mode '(font-lock-face)))))
    (unless (equal aliases (cdr entry))
      (setq-local char-property-alias-alist
                  (append (and aliases (list (cons 'face aliases)))
                          (remq entry char-property-alias-alist)))))
  (when (font-lock-specified-p mode)
    (font-lock-mode-internal mode)))

(defun turn-on-font-lock ()
  "Turn `font-lock-mode' on, unless it is on already."
  (unless font-lock-mode
    (font-lock-mode 1)))

(defun turn-on-font-lock-if-desired ()
  "Turn `font-lock-mode' on if `font-lock-global-modes' includes this major mode."
  (when (pcase font-lock-global-modes
          (`(not . ,modes) (not (memq major-mode modes)))
          ((pred listp) (memq major-mode font-lock-global-modes))
          (_ t))
    (unless (or noninteractive (string-prefix-p " " (buffer-name)))
      (turn-on-font-lock))))

(define-globalized-minor-mode global-font-lock-mode font-lock-mode turn-on-font-lock-if-desired
  :group 'font-lock
  :init-value (not noninteractive))

(when global-font-lock-mode
  (global-font-lock-mode 1))

(provide 'font-core)
;;; font-core.el ends here
