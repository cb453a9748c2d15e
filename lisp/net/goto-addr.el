;;; goto-addr.el --- Making URLs and mail addresses clickable  -*- lexical-binding: t -*-

;;; Code:

(require 'browse-url)

(defgroup goto-address nil "Clickable URLs and mail addresses." :group 'convenience)

(defcustom goto-address-url-face 'link "The face of URLs." :type 'face)
(defcustom goto-address-mail-face 'italic "The face of mail addresses." :type 'face)
(defcustom goto-address-fontify-p t "Non-nil to give addresses their faces." :type 'boolean)

(defvar goto-address-url-regexp browse-url-button-regexp "A regexp for a URL.")

(defvar goto-address-mail-regexp "[-[:alnum:]=._+]+@\\(?:[-[:alnum:]_]+\\.\\)+[[:alnum:]]+"
  "A regexp for a mail address.")

(defvar-keymap goto-address-highlight-keymap
  :doc "The keys on an address."
  "<mouse-2>" #'goto-address-at-point "C-c RET" #'goto-address-at-point)

(defvar goto-address-prog-mode)

(defun goto-address-unfontify (start end)
  "Make the addresses between START and END plain again."
  (remove-overlays start end 'goto-address t))

(defun goto-address-fontify (&optional start end)
  "Mark the addresses on the lines from START to END, by default all."
  (save-excursion
    (let ((start (progn (goto-char (or start (point-min))) (pos-bol)))
          (end (progn (goto-char (or end (point-max))) (pos-eol))))
      (goto-address-unfontify start end)
      (pcase-dolist (`(,regexp . ,face) `((,goto-address-url-regexp . ,goto-address-url-face)
                                          (,goto-address-mail-regexp . ,goto-address-mail-face)))
        (goto-char start)
        (while (re-search-forward regexp end t)
          (when (or (not goto-address-prog-mode) (save-match-data (nth 8 (syntax-ppss))))
            (let ((overlay (make-overlay (match-beginning 0) (match-end 0))))
              (pcase-dolist (`(,property . ,value)
                             `((goto-address . t) (evaporate . t) (follow-link . t)
                               (mouse-face . highlight) (keymap . ,goto-address-highlight-keymap)
                               (face . ,(and goto-address-fontify-p face))))
                (overlay-put overlay property value)))))))))

;;;###autoload
(defun goto-address-at-point (&optional event)
  "Open the URL or mail address at point, or at the click EVENT."
  (interactive (list last-input-event))
  (save-excursion
    (when (mouse-event-p event) (posn-set-point (event-end event)))
    (browse-url (cond ((thing-at-point-looking-at goto-address-url-regexp 2000)
                       (match-string-no-properties 0))
                      ((thing-at-point-looking-at goto-address-mail-regexp 500)
                       (concat "mailto:" (match-string-no-properties 0)))
                      (t (error "No e-mail address or URL found"))))))

;;;###autoload
(defun goto-address ()
  "Mark the addresses in this buffer, once."
  (interactive)
  (goto-address-fontify))

(defun goto-address--follow (on)
  (if on
      (jit-lock-register #'goto-address-fontify)
    (jit-lock-unregister #'goto-address-fontify)
    (without-restriction (goto-address-unfontify (point-min) (point-max)))))

;;;###autoload
(define-minor-mode goto-address-mode
  "Make URLs and mail addresses clickable."
  :lighter ""
  (goto-address--follow goto-address-mode))

;;;###autoload
(define-minor-mode goto-address-prog-mode
  "Make the URLs and mail addresses in comments and strings clickable."
  :lighter ""
  (goto-address--follow goto-address-prog-mode))

;;;###autoload
(define-globalized-minor-mode global-goto-address-mode goto-address-mode goto-address-mode)

(provide 'goto-addr)
;;; goto-addr.el ends here
