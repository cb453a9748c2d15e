;;; register.el --- Named places to keep text, positions and layouts  -*- lexical-binding: t -*-

;;; Commentary:

;; A register is named by a character.  Other libraries add kinds of contents by
;; defining methods of `register-val-jump-to', `-insert' and `-describe'.

;;; Code:

(require 'cl-lib)

;;;###autoload
(defvar register-alist nil
  "Elements (NAME . CONTENTS), one for each register that is in use.")

(defcustom register-separator nil
  "A register whose text goes between the pieces that are appended to a register."
  :type '(choice (const nil) character)
  :group 'register)

(defcustom register-preview-delay 1
  "Seconds to wait for a register's name before listing the registers, or nil."
  :type '(choice (const nil) number)
  :group 'register)

(defvar register-preview-function #'register-preview-default
  "Function that returns the preview line for an element of `register-alist'.")

(cl-defstruct (registerv (:constructor registerv--make (data print-func jump-func insert-func)))
  "Register contents that carry the functions that act on them."
  data print-func jump-func insert-func)

(cl-defun registerv-make (data &key print-func jump-func insert-func)
  "Return register contents on whose DATA PRINT-FUNC, JUMP-FUNC and INSERT-FUNC act."
  (registerv--make data print-func jump-func insert-func))

;;;###autoload
(defun get-register (register)
  "Return the contents of REGISTER, or nil."
  (alist-get register register-alist))

;;;###autoload
(defun set-register (register value)
  "Put VALUE in REGISTER, and return it."
  (setf (alist-get register register-alist) value))

;;;; Reading a name

(defun register-describe-oneline (register)
  "Return a short description of the contents of REGISTER."
  (replace-regexp-in-string
   "\n[ \t]*" " " (with-output-to-string (register-val-describe (get-register register) nil))))

(defun register-preview-default (entry)
  "Return the preview line for ENTRY of `register-alist'."
  (format "%s: %s\n" (single-key-description (car entry)) (register-describe-oneline (car entry))))

(defun register-preview (buffer &optional show-empty)
  "List the registers in a window on BUFFER; if none is in use, only with SHOW-EMPTY."
  (when (or register-alist show-empty)
    (let ((lines (mapconcat register-preview-function register-alist "")))
      (with-current-buffer (get-buffer-create buffer)
        (erase-buffer)
        (save-excursion (insert lines))
        (setq truncate-lines t)
        (display-buffer (current-buffer)
                        '(display-buffer-below-selected
                          (window-height . fit-window-to-buffer)))))))

;;;###autoload
(defun register-read-with-preview (prompt)
  "Read a register's name with PROMPT, listing the registers after a pause or on request."
  (let* ((buffer "*Register Preview*")
         (timer (and register-preview-delay
                     (run-with-timer register-preview-delay nil #'register-preview buffer)))
         key)
    (unwind-protect
        (while (and (memq (setq key (read-key (propertize prompt 'face 'minibuffer-prompt)))
                          (cons help-char help-event-list))
                    (not (get-register key)))
          (register-preview buffer t))
      (when timer
        (cancel-timer timer))
      (when (get-buffer buffer)
        (quit-windows-on buffer t)))
    (cond ((memq key '(?\C-g ?\e escape)) (keyboard-quit))
          ((characterp key) key)
          (t (error "Non-character input-event")))))

;;;; What can be done with contents

(defun register--rectangle-p (contents)
  "Return non-nil if CONTENTS are the lines of a rectangle."
  (stringp (car-safe contents)))

(cl-defgeneric register-val-jump-to (contents _arg)
  "Go to the place or layout that CONTENTS record.  ARG is the prefix argument."
  (pcase contents
    ((pred markerp)
     (switch-to-buffer (or (marker-buffer contents)
                           (user-error "That register's buffer no longer exists")))
     (unless (or (= (point) contents) (eq last-command 'jump-to-register))
       (push-mark))
     (goto-char contents))
    (`(,(and (pred window-configuration-p) layout) ,place)
     (set-window-configuration layout)
     (goto-char place))
    (`(,(and (pred frame-configuration-p) layout) ,place)
     (set-frame-configuration layout)
     (goto-char place))
    (`(file . ,name) (find-file name))
    (`(buffer . ,name) (switch-to-buffer name))
    (`(file-query ,name ,place)
     (unless (or (find-buffer-visiting name) (y-or-n-p (format "Visit file %s again? " name)))
       (user-error "Register access aborted"))
     (find-file name)
     (goto-char place))
    ((and (pred registerv-p) (guard (registerv-jump-func contents)))
     (funcall (registerv-jump-func contents) (registerv-data contents)))
    (_ (user-error "Register doesn't contain a buffer position or configuration"))))

(cl-defgeneric register-val-insert (contents)
  "Insert CONTENTS at point."
  (cond ((stringp contents) (insert-for-yank contents))
        ((register--rectangle-p contents) (insert-rectangle contents))
        ((numberp contents) (insert (number-to-string contents)))
        ((and (markerp contents) (marker-position contents))
         (insert (number-to-string (marker-position contents))))
        ((and (registerv-p contents) (registerv-insert-func contents))
         (funcall (registerv-insert-func contents) (registerv-data contents)))
        (t (user-error "Register does not contain text"))))

(cl-defgeneric register-val-describe (contents verbose)
  "Print a description of CONTENTS; unless VERBOSE, a short one."
  (princ
   (pcase contents
     ((pred numberp) contents)
     ((and (pred markerp) (guard (marker-buffer contents)))
      (format "a buffer position:\n    buffer %s, position %d"
              (marker-buffer contents) (marker-position contents)))
     ((pred markerp) "a marker in no buffer")
     ((and (pred stringp) (guard verbose)) (concat "the text:\n" contents))
     ("" "the empty string")
     ((and (pred stringp) (pred string-blank-p)) "whitespace")
     ((pred stringp)
      (concat "text starting with\n    "
              (truncate-string-to-width (car (split-string contents "\n" t "[ \t]+"))
                                        (max 20 (- (window-width) 20)))))
     ((and (pred register--rectangle-p) (guard verbose))
      (concat "the rectangle:\n"
              (mapconcat (lambda (line) (concat "    " line "\n")) contents "")))
     ((pred register--rectangle-p) (concat "a rectangle starting with " (car contents)))
     (`(,(pred window-configuration-p) . ,_) "a window configuration.")
     (`(,(pred frame-configuration-p) . ,_) "a frame configuration.")
     (`(file . ,name) (format "the file %S." name))
     (`(buffer . ,name) (format "the buffer %S." name))
     (`(file-query ,name ,place)
      (format "a file-query reference:\n    file %S,\n    position %d." name place))
     ((and (pred registerv-p) (guard (registerv-print-func contents)))
      (with-output-to-string (funcall (registerv-print-func contents) (registerv-data contents))))
     (_ (format "Garbage:\n%S" contents)))))

;;;; Commands

(defun register--read (prompt &rest arguments)
  "Return a list of a register read with PROMPT, followed by ARGUMENTS."
  (cons (register-read-with-preview prompt) arguments))

(defun register--read-with-region (prompt)
  "Return a list of a register read with PROMPT, the region and the prefix argument."
  (register--read prompt (region-beginning) (region-end) current-prefix-arg))

(defun register-swap-out ()
  "Make the registers that point into this buffer refer to its file instead."
  (dolist (entry register-alist)
    (when (and buffer-file-name (markerp (cdr entry))
               (eq (marker-buffer (cdr entry)) (current-buffer)))
      (setcdr entry (list 'file-query buffer-file-name (marker-position (cdr entry)))))))

;;;###autoload
(defun point-to-register (register &optional arg)
  "Record point in REGISTER; with a prefix ARG, the layout of all frames."
  (interactive (register--read (if current-prefix-arg
                                   "Frame configuration to register: "
                                 "Point to register: ")
                               current-prefix-arg))
  (add-hook 'kill-buffer-hook #'register-swap-out nil t)
  (if arg (frame-configuration-to-register register) (set-register register (point-marker))))

;;;###autoload
(defun window-configuration-to-register (register &optional _arg)
  "Record the layout of this frame's windows in REGISTER."
  (interactive (register--read "Window configuration to register: " current-prefix-arg))
  (set-register register (list (current-window-configuration) (point-marker))))

;;;###autoload
(defun frame-configuration-to-register (register &optional _arg)
  "Record the layout of all frames in REGISTER."
  (interactive (register--read "Frame configuration to register: " current-prefix-arg))
  (set-register register (list (current-frame-configuration) (point-marker))))

;;;###autoload
(defalias 'frameset-to-register #'frame-configuration-to-register)

;;;###autoload
(defun jump-to-register (register &optional delete)
  "Go to the position, file or layout in REGISTER.  DELETE is the prefix argument."
  (interactive (register--read "Jump to register: " current-prefix-arg))
  (register-val-jump-to (get-register register) delete))

;;;###autoload
(defalias 'register-to-point #'jump-to-register)

;;;###autoload
(defun number-to-register (number register)
  "Put NUMBER in REGISTER; if it is nil, the number after point, moving past that."
  (interactive (cons current-prefix-arg (register--read "Number to register: ")))
  (set-register register (cond (number (prefix-numeric-value number))
                               ((looking-at "\\s-*-?[0-9]+")
                                (goto-char (match-end 0))
                                (string-to-number (match-string 0)))
                               (t 0))))

;;;###autoload
(defun increment-register (prefix register)
  "Add PREFIX to the number in REGISTER, or append the region to its text."
  (interactive (cons current-prefix-arg (register--read "Increment register: ")))
  (let ((contents (get-register register)))
    (cond ((numberp contents) (set-register register (+ contents (prefix-numeric-value prefix))))
          ((string-or-null-p contents)
           (append-to-register register (region-beginning) (region-end) prefix))
          (t (user-error "Register does not contain a number or text")))))

;;;###autoload
(defun insert-register (register &optional arg)
  "Insert the contents of REGISTER, leaving point before them and the mark after.
With ARG, or interactively without a prefix argument, the other way round."
  (interactive (progn (barf-if-buffer-read-only)
                      (register--read "Insert register: " (not current-prefix-arg))))
  (push-mark)
  (register-val-insert (get-register register))
  (unless arg
    (exchange-point-and-mark)))

;;;###autoload
(defun copy-to-register (register start end &optional delete-flag region)
  "Copy the text from START to END into REGISTER; with DELETE-FLAG, delete it too.
With REGION, use the region instead, whatever its shape."
  (interactive (append (register--read-with-region "Copy to register: ") '(t)))
  (set-register register (if region
                             (funcall region-extract-function delete-flag)
                           (filter-buffer-substring start end delete-flag)))
  (setq deactivate-mark t)
  nil)

(defun register--extend (register text in-front)
  "Add TEXT to the end of the text in REGISTER, or IN-FRONT of it."
  (let ((old (get-register register))
        (separator (and register-separator (get-register register-separator))))
    (set-register register (cond ((not old) text)
                                 ((not (stringp old))
                                  (user-error "Register does not contain text"))
                                 (in-front (concat text separator old))
                                 (t (concat old separator text))))
    (setq deactivate-mark t)))

;;;###autoload
(defun append-to-register (register start end &optional delete-flag)
  "Add the text from START to END to the end of REGISTER; with DELETE-FLAG, delete it."
  (interactive (register--read-with-region "Append to register: "))
  (register--extend register (filter-buffer-substring start end) nil)
  (when delete-flag
    (delete-region start end)))

;;;###autoload
(defun prepend-to-register (register start end &optional delete-flag)
  "Add the text from START to END to the start of REGISTER; with DELETE-FLAG, delete it."
  (interactive (register--read-with-region "Prepend to register: "))
  (register--extend register (filter-buffer-substring start end) t)
  (when delete-flag
    (delete-region start end)))

;;;###autoload
(defun copy-rectangle-to-register (register start end &optional delete-flag)
  "Copy the rectangle from START to END into REGISTER; with DELETE-FLAG, delete it."
  (interactive (register--read-with-region "Copy rectangle to register: "))
  (set-register register (if delete-flag
                             (delete-extract-rectangle start end)
                           (extract-rectangle start end)))
  (setq deactivate-mark t)
  nil)

(defun describe-register-1 (register &optional verbose)
  "Print what REGISTER contains; in full if VERBOSE."
  (princ (format "Register %s contains " (single-key-description register)))
  (register-val-describe (get-register register) verbose))

;;;###autoload
(defun view-register (register)
  "Show the contents of REGISTER."
  (interactive (register--read "View register: "))
  (if (get-register register)
      (with-output-to-temp-buffer "*Output*"
        (describe-register-1 register t))
    (message "Register %s is empty" (single-key-description register))))

;;;###autoload
(defun list-registers ()
  "Show what each register contains."
  (interactive)
  (with-output-to-temp-buffer "*Output*"
    (dolist (entry (sort (copy-sequence register-alist) #'car-less-than-car))
      (when (cdr entry)
        (describe-register-1 (car entry))
        (terpri)))))

;;;###autoload (define-key ctl-x-r-map " " 'point-to-register)
;;;###autoload (define-key ctl-x-r-map "\C-@" 'point-to-register)
;;;###autoload (define-key ctl-x-r-map [?\C-\s] 'point-to-register)
;;;###autoload (define-key ctl-x-r-map "j" 'jump-to-register)
;;;###autoload (define-key ctl-x-r-map "s" 'copy-to-register)
;;;###autoload (define-key ctl-x-r-map "x" 'copy-to-register)
;;;###autoload (define-key ctl-x-r-map "i" 'insert-register)
;;;###autoload (define-key ctl-x-r-map "g" 'insert-register)
;;;###autoload (define-key ctl-x-r-map "r" 'copy-rectangle-to-register)
;;;###autoload (define-key ctl-x-r-map "n" 'number-to-register)
;;;###autoload (define-key ctl-x-r-map "+" 'increment-register)
;;;###autoload (define-key ctl-x-r-map "w" 'window-configuration-to-register)
;;;###autoload (define-key ctl-x-r-map "f" 'frameset-to-register)

(provide 'register)
;;; register.el ends here
