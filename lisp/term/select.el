;;; select.el --- Selections and the system clipboard  -*- lexical-binding: t -*-

;;; Commentary:

;; Setting the clipboard or the primary selection tells the terminal, with the
;; sequence OSC 52, which works over ssh too.  Few terminals let a program read
;; them back, so getting a selection gives what the editor last put there;
;; text from other programs comes in by the terminal's own paste.

;;; Code:

(defcustom select-enable-clipboard t
  "Non-nil means that killed text also goes to the system clipboard."
  :type 'boolean
  :group 'killing)

(defcustom select-enable-primary nil
  "Non-nil means that killed text also becomes the primary selection."
  :type 'boolean
  :group 'killing)

(defcustom xterm-max-cut-length 100000
  "The longest encoded selection that is sent to the terminal, in bytes."
  :type 'natnum
  :group 'killing)

(defvaralias 'x-select-enable-clipboard 'select-enable-clipboard)
(defvaralias 'x-select-enable-primary 'select-enable-primary)

(defvar select--values nil "An alist from the types of selection to their values.")

(defvar select--last-killed nil "The clipboard's value when the kill ring last agreed with it.")

(defconst select--targets '((CLIPBOARD . "c") (PRIMARY . "p"))
  "The selections that terminals have, each with its name in OSC 52.")

(defun select--text (data)
  "Return the text that DATA, the value of a selection, stands for, or nil."
  (pcase data
    ((pred stringp) data)
    ((pred bufferp) (and (buffer-live-p data)
                         (with-current-buffer data
                           (buffer-substring (point) (or (mark t) (point))))))
    ((pred overlayp) (when-let* ((buffer (overlay-buffer data)))
                       (with-current-buffer buffer
                         (buffer-substring (overlay-start data) (overlay-end data)))))
    (`(,(and (pred markerp) start) . ,end)
     (when-let* ((buffer (marker-buffer start)))
       (with-current-buffer buffer (buffer-substring start end))))))

(defun select--send (target text)
  "Make TEXT the terminal's selection TARGET, unless it is too long."
  (when (<= (string-bytes text) (/ (* xterm-max-cut-length 3) 4))
    (send-string-to-terminal
     (format "\e]52;%s;%s\a"
             target (base64-encode-string (encode-coding-string text 'utf-8-unix) t)))))

(defun gui-set-selection (type data)
  "Make DATA the selection TYPE: `PRIMARY' (or nil), `SECONDARY' or `CLIPBOARD'.
DATA is a string, an overlay, a cons of two markers, or nil to clear it.
Return DATA."
  (setq type (or type 'PRIMARY))
  (setf (alist-get type select--values nil t) data)
  (when-let* (((terminal--accepts-extensions-p))
              ((or select-enable-primary (not (eq type 'PRIMARY))))
              (target (alist-get type select--targets))
              (text (select--text data)))
    (select--send target text))
  data)

(defun gui-get-selection (&optional type data-type)
  "Return the selection TYPE, by default `PRIMARY', or nil if there is none.
DATA-TYPE may be `LENGTH' or `TARGETS'; anything else asks for text."
  (when-let* ((data (alist-get (or type 'PRIMARY) select--values)))
    (pcase data-type
      ('TARGETS (vector 'TARGETS 'STRING 'UTF8_STRING 'TEXT 'LENGTH))
      ('LENGTH (length (select--text data)))
      (_ (or (select--text data) data)))))

(defun gui-backend-selection-owner-p (selection)
  "Return t if the editor has set SELECTION."
  (and (assq (or selection 'PRIMARY) select--values) t))

(defalias 'gui-backend-selection-exists-p #'gui-backend-selection-owner-p)
(defalias 'x-set-selection #'gui-set-selection)
(defalias 'x-get-selection #'gui-get-selection)

(defun gui-get-primary-selection ()
  "Return the text of the primary selection, which must exist."
  (or (gui-get-selection 'PRIMARY) (error "No selection is available")))

(defun gui-select-text (text)
  "Offer the killed TEXT to other programs.
See `select-enable-clipboard' and `select-enable-primary'."
  (when select-enable-primary
    (gui-set-selection 'PRIMARY text))
  (when select-enable-clipboard
    (setq select--last-killed (gui-set-selection 'CLIPBOARD text))))

(defun gui-selection-value ()
  "Return the text of the clipboard if the kill ring has not seen it, else nil."
  (let ((data (alist-get 'CLIPBOARD select--values)))
    (when (and select-enable-clipboard (not noninteractive) (not (eq data select--last-killed)))
      (setq select--last-killed data)
      (select--text data))))

(defalias 'x-select-text #'gui-select-text)

(defun clipboard-yank ()
  "Insert the text of the clipboard, or else the last kill."
  (interactive "*")
  (let ((select-enable-clipboard t))
    (yank)))

(defun clipboard-kill-ring-save (beg end &optional region)
  "Copy the text from BEG to END, or with REGION the region, to the clipboard."
  (interactive "r\np")
  (let ((select-enable-clipboard t))
    (kill-ring-save beg end region)))

(defun clipboard-kill-region (beg end &optional region)
  "Kill the text from BEG to END, or with REGION the region, to the clipboard."
  (interactive "r\np")
  (let ((select-enable-clipboard t))
    (kill-region beg end region)))

(setq interprogram-cut-function #'gui-select-text
      interprogram-paste-function #'gui-selection-value)

(provide 'select)
;;; select.el ends here
