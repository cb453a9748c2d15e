;;; reveal.el --- Show hidden text while point is in it  -*- lexical-binding: t -*-

;;; Commentary:

;; Overlays that hide text behind an ellipsis are opened when point enters them and
;; closed when it leaves.  A `reveal-toggle-invisible' property, on the overlay or on
;; the symbol that is its `invisible' value, names a function to do both.

;;; Code:

(defgroup reveal nil "Showing hidden text at point." :group 'convenience)

(defcustom reveal-around-mark t "Non-nil to show the text at an active mark too." :type 'boolean)

(defcustom reveal-auto-hide t "Non-nil to hide text again when point leaves it." :type 'boolean)

(defvar-local reveal-open-spots nil "The overlays that are open for now.")

(defun reveal--toggler (overlay)
  "Return the function that opens and closes OVERLAY, if it has its own."
  (let ((kind (or (overlay-get overlay 'invisible) (overlay-get overlay 'reveal-invisible))))
    (or (overlay-get overlay 'reveal-toggle-invisible)
        (and (symbolp kind) (get kind 'reveal-toggle-invisible)))))

(defun reveal--toggle (overlay hide)
  "Close OVERLAY if HIDE is non-nil, and open it otherwise."
  (unless hide (overlay-put overlay 'reveal-invisible (overlay-get overlay 'invisible)))
  (if-let* ((toggler (reveal--toggler overlay)))
      (funcall toggler overlay hide)
    (overlay-put overlay 'invisible (and hide (overlay-get overlay 'reveal-invisible)))))

(defun reveal--folded-p (overlay)
  "Return non-nil if OVERLAY hides text in a way that may be opened."
  (if-let* ((kind (overlay-get overlay 'invisible)))
      (not (booleanp (invisible-p (list kind))))
    (and (overlay-get overlay 'display) (reveal--toggler overlay))))

(defun reveal--near-p (overlay position)
  "Return non-nil if POSITION is on one of the lines of OVERLAY."
  (save-excursion
    (goto-char position)
    (and (<= (overlay-start overlay) (pos-eol)) (<= (pos-bol) (overlay-end overlay)))))

(defun reveal--close-except (positions)
  "Close the open overlays that are near none of POSITIONS."
  (dolist (overlay reveal-open-spots)
    (unless (and (overlay-buffer overlay)
                 (seq-some (apply-partially #'reveal--near-p overlay) positions))
      (setq reveal-open-spots (remq overlay reveal-open-spots))
      (when (overlay-buffer overlay) (reveal--toggle overlay t)))))

(defun reveal-hide-revealed ()
  "Hide again the text that Reveal mode has shown."
  (interactive)
  (reveal--close-except nil))

(defun reveal-post-command ()
  "Open the overlays at point, and close those that point has left."
  (let ((positions (cons (point) (and reveal-around-mark (region-active-p) (list (mark))))))
    (dolist (overlay (mapcan #'overlays-at positions))
      (when (reveal--folded-p overlay)
        (reveal--toggle overlay nil)
        (add-to-list 'reveal-open-spots overlay)))
    (when reveal-auto-hide (reveal--close-except positions))))

(defvar-keymap reveal-mode-map
  :doc "The keymap of `reveal-mode'."
  "<remap> <move-beginning-of-line>" #'beginning-of-line
  "<remap> <move-end-of-line>" #'end-of-line)

;;;###autoload
(define-minor-mode reveal-mode
  "Show hidden text in this buffer while point is in it."
  :lighter (global-reveal-mode nil " Reveal")
  (if reveal-mode
      (add-hook 'post-command-hook #'reveal-post-command nil t)
    (remove-hook 'post-command-hook #'reveal-post-command t)
    (reveal-hide-revealed)))

;;;###autoload
(define-globalized-minor-mode global-reveal-mode reveal-mode reveal-mode)

(provide 'reveal)
;;; reveal.el ends here
