;;; face-remap.el --- Changing faces in one buffer  -*- lexical-binding: t -*-

;;; Commentary:

;; An entry of `face-remapping-alist' made here is (FACE RELATIVE... BASE), where BASE is FACE
;; itself until `face-remap-set-base' changes it.  Entries are replaced, never modified, so that
;; buffers which share the list do not affect each other.

;;; Code:

(defun face-remap--spec (specs)
  "SPECS, the rest arguments of a function here, as one face reference."
  (if (cdr specs) specs (car specs)))

(defun face-remap--parts (face)
  "The remappings of FACE in this buffer, with its base last."
  (let ((parts (cdr (assq face face-remapping-alist))))
    (cond ((null parts) (list face))
          ((face-list-p parts) parts)
          (t (list parts)))))

(defun face-remap--store (face parts)
  "Make PARTS the remappings of FACE in this buffer."
  (let* ((old (assq face face-remapping-alist))
         (new (and (not (equal parts (list face))) (list (cons face parts)))))
    (setq-local face-remapping-alist
                (if old
                    (mapcan (lambda (entry) (if (eq entry old) new (list entry)))
                            face-remapping-alist)
                  (append new face-remapping-alist))))
  (force-mode-line-update))

;;;###autoload
(defun face-remap-add-relative (face &rest specs)
  "Lay SPECS, which are faces or attributes and their values, over FACE in this buffer.
Return a cookie for `face-remap-remove-relative'."
  (let ((spec (face-remap--spec specs)))
    (face-remap--store face (cons spec (face-remap--parts face)))
    (cons face spec)))

;;;###autoload
(defun face-remap-remove-relative (cookie)
  "Undo the call of `face-remap-add-relative' that returned COOKIE."
  (when (assq (car cookie) face-remapping-alist)
    (let ((parts (face-remap--parts (car cookie))))
      (face-remap--store (car cookie) (append (remq (cdr cookie) (butlast parts)) (last parts)))
      (cdr cookie))))

;;;###autoload
(defun face-remap-set-base (face &rest specs)
  "Use SPECS in place of FACE's own definition in this buffer, under any relative remappings."
  (face-remap--store face (append (butlast (face-remap--parts face))
                                  (list (or (face-remap--spec specs) face)))))

;;;###autoload
(defun face-remap-reset-base (face)
  "Go back to FACE's own definition in this buffer, under any relative remappings."
  (face-remap-set-base face))

;;;; A face for the whole buffer

(defcustom buffer-face-mode-face 'variable-pitch
  "The face that `buffer-face-mode' gives the buffer's text."
  :type 'sexp :group 'display)

(defvar-local buffer-face-mode-remapping nil
  "The cookie of the remapping that `buffer-face-mode' has made, or nil.")

;;;###autoload
(define-minor-mode buffer-face-mode
  "Show this buffer's text in `buffer-face-mode-face'."
  :lighter " BufFace" :group 'display
  (face-remap-remove-relative buffer-face-mode-remapping)
  (setq buffer-face-mode-remapping
        (and buffer-face-mode (face-remap-add-relative 'default buffer-face-mode-face))))

;;;###autoload
(defun buffer-face-set (&rest specs)
  "Show this buffer's text in the face SPECS, or normally if there are none."
  (interactive (list (read-face-name "Set buffer face" (face-at-point t))))
  (let ((spec (face-remap--spec specs)))
    (when spec
      (setq-local buffer-face-mode-face spec))
    (buffer-face-mode (if spec 1 -1))))

;;;###autoload
(defun buffer-face-toggle (&rest specs)
  "Show this buffer's text in the face SPECS, or normally if it is in that already."
  (interactive (list buffer-face-mode-face))
  (let ((spec (face-remap--spec specs)))
    (buffer-face-set (unless (and buffer-face-mode (equal buffer-face-mode-face spec)) spec))))

;;;###autoload
(defun variable-pitch-mode (&optional arg)
  "Show this buffer's text in the face `variable-pitch'.  ARG is as for a minor mode."
  (interactive (list (or current-prefix-arg 'toggle)))
  (if (eq arg 'toggle)
      (buffer-face-toggle 'variable-pitch)
    (buffer-face-set (and (> (prefix-numeric-value arg) 0) 'variable-pitch))))

;;;; Text scale

(defcustom text-scale-mode-step 1.2
  "The factor by which each step of `text-scale-mode' changes the height of text."
  :type 'number :group 'display)

(defvar-local text-scale-mode-amount 0
  "How many steps larger than normal this buffer's text is asked to be.")

(defvar-local text-scale-mode-lighter "+0"
  "What the mode line shows for `text-scale-mode'.")

(defvar-local text-scale-mode-remapping nil
  "The cookie of the remapping that `text-scale-mode' has made, or nil.")

(define-minor-mode text-scale-mode
  "Scale the default face in this buffer.  A terminal goes on showing text at one size."
  :lighter (" " text-scale-mode-lighter) :group 'display
  (face-remap-remove-relative text-scale-mode-remapping)
  (setq text-scale-mode-lighter (format "%+d" text-scale-mode-amount)
        text-scale-mode-remapping
        (and text-scale-mode
             (face-remap-add-relative
              'default :height (expt text-scale-mode-step text-scale-mode-amount)))))

;;;###autoload
(defun text-scale-set (level)
  "Scale this buffer's text by LEVEL steps; 0 is the normal size."
  (interactive "p")
  (setq text-scale-mode-amount level)
  (text-scale-mode (if (zerop level) -1 1)))

;;;###autoload
(defun text-scale-increase (inc)
  "Scale this buffer's text up by INC more steps, or back to normal if INC is 0."
  (interactive "p")
  (text-scale-set (if (zerop inc) 0 (+ inc (if text-scale-mode text-scale-mode-amount 0)))))

;;;###autoload
(defun text-scale-decrease (dec)
  "Scale this buffer's text down by DEC more steps, or back to normal if DEC is 0."
  (interactive "p")
  (text-scale-increase (- dec)))

;;;###autoload
(defun text-scale-adjust (inc)
  "Scale this buffer's text by INC steps: down if the last key is -, to normal if it is 0."
  (interactive "p")
  (text-scale-increase (pcase (event-basic-type last-command-event) (?- (- inc)) (?0 0) (_ inc))))

;;;###autoload
(dolist (key '(?\C-+ ?\C-- ?\C-= ?\C-0)) (define-key ctl-x-map (vector key) 'text-scale-adjust))

(provide 'face-remap)
;;; face-remap.el ends here
