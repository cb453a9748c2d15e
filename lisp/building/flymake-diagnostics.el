;;; flymake-diagnostics.el --- The problems that checkers find  -*- lexical-binding: t -*-

;;; Commentary:

;; A diagnostic has a type, a symbol whose flymake-category gives its severity and looks.

;;; Code:

(require 'cl-lib)
(require 'project)
(require 'tabulated-list)

(defgroup flymake nil "Checking a buffer while it is edited." :group 'tools)

(defface flymake-error
  '((((supports :underline (:style wave))) :underline (:style wave :color "Red1"))
    (t :inherit error))
  "The face of text with an error.")

(defface flymake-warning
  '((((supports :underline (:style wave))) :underline (:style wave :color "deep sky blue"))
    (t :inherit warning))
  "The face of text with a warning.")

(defface flymake-note
  '((((supports :underline (:style wave))) :underline (:style wave :color "yellow green"))
    (t :inherit warning))
  "The face of text with a note.")

(pcase-dolist (`(,type ,category ,severity ,face ,name)
               '((:error flymake-error 3 error "error")
                 (:warning flymake-warning 2 warning "warning")
                 (:note flymake-note 1 success "note")))
  (put type 'flymake-category category)
  (put category 'face category)
  (put category 'severity severity)
  (put category 'mode-line-face face)
  (put category 'flymake-type-name name))

(cl-defstruct (flymake--diag (:constructor flymake--diag-make))
  "A problem in a buffer or file, which is its locus."
  locus beg end type text data overlay-properties backend overlay)

;;;###autoload
(defun flymake-make-diagnostic (locus beg end type text &optional data overlay-properties)
  "Return a diagnostic of TYPE, such as `:error', that says TEXT of BEG to END in LOCUS.
LOCUS is a buffer or a file name; BEG and END are positions or (LINE . COLUMN).
DATA is the backend's own.  OVERLAY-PROPERTIES is an alist for the overlay."
  (flymake--diag-make :locus locus :beg beg :end end :type type :text text :data data
                      :overlay-properties overlay-properties))

(defalias 'flymake-diagnostic-buffer #'flymake--diag-locus)
(defalias 'flymake-diagnostic-type #'flymake--diag-type)
(defalias 'flymake-diagnostic-text #'flymake--diag-text)
(defalias 'flymake-diagnostic-data #'flymake--diag-data)
(defalias 'flymake-diagnostic-backend #'flymake--diag-backend)

(defun flymake-diagnostic-beg (diag)
  "Return where the diagnostic DIAG starts now."
  (let ((overlay (flymake--diag-overlay diag)))
    (or (and overlay (overlay-start overlay)) (flymake--diag-beg diag))))

(defun flymake-diagnostic-end (diag)
  "Return where the diagnostic DIAG ends now."
  (let ((overlay (flymake--diag-overlay diag)))
    (or (and overlay (overlay-end overlay)) (flymake--diag-end diag))))

(defun flymake--lookup-type-property (type prop &optional default)
  "Return the property PROP of TYPE or its category, or else DEFAULT."
  (or (get type prop) (get (get type 'flymake-category) prop) default))

(defun flymake--severity (type)
  "Return the severity of TYPE, a number."
  (flymake--lookup-type-property type 'severity 3))

;;;###autoload
(defun flymake-diag-region (buffer line &optional col)
  "Return (BEG . END) for the thing at LINE and COL of BUFFER, both from 1; or for the line."
  (with-current-buffer buffer
    (save-excursion
      (save-match-data
        (without-restriction
          (goto-char (point-min))
          (forward-line (1- line))
          (if (and col (> col 0) (< (+ (point) col -1) (pos-eol)))
              (cons (goto-char (+ (point) col -1))
                    (if (zerop (skip-syntax-forward "w_")) (1+ (point)) (point)))
            (back-to-indentation)
            (if (eolp)
                (cons (max 1 (min (pos-bol) (1- (point-max)))) (pos-bol 2))
              (cons (point) (pos-eol)))))))))

;;;###autoload
(defun flymake-diagnostics (&optional beg end)
  "Return the diagnostics from BEG to END; at BEG, without END; or without either, all."
  (without-restriction
    (sort (seq-keep (lambda (overlay) (overlay-get overlay 'flymake-diagnostic))
                    (if (and beg (not end)) (overlays-at beg)
                      (overlays-in (or beg (point-min)) (or end (point-max)))))
          :key #'flymake-diagnostic-beg)))

(defun flymake--highlight (diag)
  "Mark the text of the diagnostic DIAG, in this buffer."
  (pcase-let* (((cl-struct flymake--diag beg end type text) diag)
               (`(,beg . ,end)
                (if (consp beg)
                    (let ((region (flymake-diag-region (current-buffer) (car beg) (cdr beg))))
                      (if (consp end)
                          (cons (car region)
                                (car (flymake-diag-region (current-buffer) (car end) (cdr end))))
                        region))
                  (cons beg end)))
               (beg (max 1 (min beg (buffer-size))))
               (overlay (make-overlay beg (max end (1+ beg)) nil t)))
    (pcase-dolist (`(,property . ,value)
                   `((face . ,(flymake--lookup-type-property type 'face 'flymake-error))
                     (priority . ,(+ 40 (flymake--severity type)))
                     (help-echo . ,text) (evaporate . t) (flymake-diagnostic . ,diag)
                     ,@(reverse (flymake--lookup-type-property type 'flymake-overlay-control))
                     ,@(flymake--diag-overlay-properties diag)))
      (overlay-put overlay property value))
    (setf (flymake--diag-overlay diag) overlay)))

;;;; The list

(defvar-local flymake--diagnostics-buffer-source nil "The buffers whose diagnostics are listed.")

(defun flymake--entry (diag)
  "Return the row for the diagnostic DIAG, which is in this buffer."
  (let ((type (flymake--diag-type diag)))
    (save-excursion
      (without-restriction
        (goto-char (flymake-diagnostic-beg diag))
        (list diag
              (vector (number-to-string (line-number-at-pos)) (number-to-string (current-column))
                      (propertize (flymake--lookup-type-property type 'flymake-type-name
                                                                 (symbol-name type))
                                  'face (flymake--lookup-type-property type 'mode-line-face))
                      (buffer-name) (string-replace "\n" " " (flymake--diag-text diag))))))))

(defun flymake-show-diagnostic (pos &optional other-window)
  "Show the text of the diagnostic listed at POS, in another window if OTHER-WINDOW.
Return its buffer."
  (interactive (list (point) t))
  (let* ((diag (or (tabulated-list-get-id pos) (user-error "No diagnostic here")))
         (buffer (or (overlay-buffer (flymake--diag-overlay diag))
                     (user-error "This diagnostic is out of date"))))
    (with-selected-window (display-buffer buffer other-window)
      (goto-char (flymake-diagnostic-beg diag))
      (pulse-momentary-highlight-region (point) (flymake-diagnostic-end diag) 'highlight))
    buffer))

(defun flymake-goto-diagnostic (pos)
  "Go to the text of the diagnostic listed at POS."
  (interactive "d")
  (pop-to-buffer (flymake-show-diagnostic pos t)))

(defvar-keymap flymake-diagnostics-buffer-mode-map
  :doc "The keymap of a list of diagnostics."
  "RET" #'flymake-goto-diagnostic "SPC" #'flymake-show-diagnostic "C-o" #'flymake-show-diagnostic)

(define-derived-mode flymake-diagnostics-buffer-mode tabulated-list-mode "Flymake diagnostics"
  "Major mode for a list of diagnostics."
  (setq tabulated-list-format [("Line" 5 nil :right-align t) ("Col" 3 nil :right-align t)
                               ("Type" 8 t) ("Buffer" 16 t) ("Message" 0 t)]
        tabulated-list-entries
        (lambda ()
          (mapcan (lambda (buffer)
                    (with-current-buffer buffer (mapcar #'flymake--entry (flymake-diagnostics))))
                  (seq-filter #'buffer-live-p flymake--diagnostics-buffer-source))))
  (tabulated-list-init-header))

(defun flymake--list (subject buffers)
  "List the diagnostics of BUFFERS, in a buffer named after SUBJECT."
  (with-current-buffer (get-buffer-create (format "*Flymake diagnostics for `%s'*" subject))
    (flymake-diagnostics-buffer-mode)
    (setq flymake--diagnostics-buffer-source buffers)
    (tabulated-list-print)
    (display-buffer (current-buffer))))

(defun flymake--refresh-lists ()
  "Bring the lists that show this buffer's diagnostics up to date."
  (dolist (list (buffer-list))
    (when (memq (current-buffer) (buffer-local-value 'flymake--diagnostics-buffer-source list))
      (with-current-buffer list (tabulated-list-print t)))))

(defun flymake-show-buffer-diagnostics ()
  "List this buffer's diagnostics."
  (interactive)
  (flymake--list (buffer-name) (list (current-buffer))))

(defalias 'flymake-show-diagnostics-buffer #'flymake-show-buffer-diagnostics)

(defun flymake-show-project-diagnostics ()
  "List the diagnostics of the project's buffers."
  (interactive)
  (let ((project (project-current t)))
    (flymake--list (project-root project) (project-buffers project))))

(provide 'flymake-diagnostics)
;;; flymake-diagnostics.el ends here
