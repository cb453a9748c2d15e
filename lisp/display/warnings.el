;;; warnings.el --- Logging and showing warnings  -*- lexical-binding: t -*-

;;; Commentary:

;; A warning has a type, which is a symbol or a list of them from general to specific, and a level.
;; It is added to a buffer, and that buffer is shown, unless the options here say otherwise.

;;; Code:

(defgroup warnings nil "Logging and showing warnings." :group 'lisp)

(defvar warning-levels
  '((:emergency "Emergency%s: " ding) (:error "Error%s: ") (:warning "Warning%s: ")
    (:debug "Debug%s: "))
  "The levels of warning, gravest first, as (LEVEL FORMAT [FUNCTION]).
FORMAT starts the text, with %s for the type.  FUNCTION is called to get attention.")

(defvar warning-level-aliases
  '((emergency . :emergency) (alarm . :emergency) (critical . :emergency) (error . :error)
    (warning . :warning) (notice . :warning) (info . :warning))
  "An alist of other names for the levels in `warning-levels'.")

;;;###autoload
(defcustom warning-minimum-level :warning
  "The least grave level of warning that pops up its buffer."
  :type '(choice (const :emergency) (const :error) (const :warning) (const :debug))
  :group 'warnings)

;;;###autoload
(defcustom warning-minimum-log-level :warning
  "The least grave level of warning that is logged at all."
  :type '(choice (const :emergency) (const :error) (const :warning) (const :debug))
  :group 'warnings)

;;;###autoload
(defcustom warning-suppress-types nil
  "Types of warning that are logged but not shown.  Each covers the types that start with it."
  :type '(repeat (repeat symbol))
  :group 'warnings)

;;;###autoload
(defcustom warning-suppress-log-types nil
  "Types of warning that are not even logged.  Each covers the types that start with it."
  :type '(repeat (repeat symbol))
  :group 'warnings)

;;;###autoload
(defvar warning-prefix-function nil
  "If non-nil, a function that may insert text before each warning.
It gets the level and its entry in `warning-levels', and returns the entry to use.")

;;;###autoload
(defvar warning-series nil
  "Non-nil to keep the first of a series of warnings in view as more come.
Bind it to t, or to a function that inserts a heading; it becomes a marker.")

;;;###autoload
(defvar warning-fill-prefix nil
  "If non-nil, the prefix with which the text of warnings is filled.")

(defvar warning-fill-column 78
  "The column to which warnings are filled, if `warning-fill-prefix' says that they are.")

;;;###autoload
(defvar warning-type-format " (%s)"
  "How the type of a warning is shown.")

(defun warning-numeric-level (level)
  "A number for LEVEL that is larger for graver levels."
  (length (memq (assq (alist-get level warning-level-aliases level) warning-levels)
                warning-levels)))

(defun warning-suppress-p (type suppress-list)
  "Non-nil if the warning TYPE starts with one of the types in SUPPRESS-LIST."
  (let ((type (ensure-list type)))
    (seq-some (lambda (prefix)
                (equal (ensure-list prefix) (take (length (ensure-list prefix)) type)))
              suppress-list)))

(defun warning--wanted-p (type level minimum suppressed)
  "Non-nil if LEVEL is at least MINIMUM, and TYPE is not among the SUPPRESSED."
  (and (>= (warning-numeric-level level) (warning-numeric-level minimum))
       (not (warning-suppress-p type suppressed))))

(defun warning--buffer (name)
  "The buffer for warnings called NAME, made if need be."
  (or (get-buffer name)
      (with-current-buffer (get-buffer-create name)
        (special-mode)
        (buffer-disable-undo)
        (current-buffer))))

(defun warning--insert (type message level)
  "Add the warning MESSAGE of TYPE and LEVEL to the current buffer, and return where it starts."
  (let ((inhibit-read-only t)
        (entry (assq level warning-levels)))
    (goto-char (point-max))
    (when (and warning-series (symbolp warning-series))
      (let ((heading warning-series))
        (setq warning-series (point-marker))
        (unless (eq heading t)
          (funcall heading))))
    (unless (bolp)
      (insert "\n"))
    (let ((start (point)))
      (when warning-prefix-function
        (setq entry (funcall warning-prefix-function level entry)))
      (insert (format (nth 1 entry) (format warning-type-format (car (ensure-list type))))
              message "\n")
      (when (and warning-fill-prefix (not (string-search "\n" message)))
        (let ((fill-prefix warning-fill-prefix)
              (fill-column warning-fill-column))
          (fill-region start (point))))
      (when (nth 2 entry)
        (funcall (nth 2 entry)))
      start)))

(defun warning--show ()
  "Pop up the current buffer, with its latest warnings in view."
  (let ((window (display-buffer (current-buffer))))
    (when window
      (set-window-point window (point-max))
      (when (and (markerp warning-series) (eq (marker-buffer warning-series) (current-buffer)))
        (set-window-start window warning-series)))))

;;;###autoload
(defun display-warning (type message &optional level buffer-name)
  "Log the warning MESSAGE in the buffer BUFFER-NAME, by default *Warnings*, and show it.
TYPE is a symbol for its source, or a list that starts with one.  LEVEL is
:emergency, :error, :warning (the default) or :debug."
  (setq level (alist-get level warning-level-aliases (or level :warning)))
  (unless (assq level warning-levels)
    (error "Unknown warning level: %S" level))
  (when (warning--wanted-p type level warning-minimum-log-level warning-suppress-log-types)
    (with-current-buffer (warning--buffer (or buffer-name "*Warnings*"))
      (let ((start (warning--insert type message level)))
        (cond (noninteractive
               (message "%s" (buffer-substring start (1- (point-max)))))
              ((warning--wanted-p type level warning-minimum-level warning-suppress-types)
               (warning--show)))))))

;;;###autoload
(defun lwarn (type level message &rest args)
  "Give a warning of TYPE and LEVEL, made by `format-message' from MESSAGE and ARGS."
  (display-warning type (apply #'format-message message args) level))

;;;###autoload
(defun warn (message &rest args)
  "Give a warning made by `format-message' from MESSAGE and ARGS."
  (display-warning 'emacs (apply #'format-message message args)))

;;;###autoload
(defun display-delayed-warnings ()
  "Show the warnings in `delayed-warnings-list', oldest first, and empty it."
  (dolist (warning (prog1 (reverse delayed-warnings-list) (setq delayed-warnings-list nil)))
    (apply #'display-warning warning)))

;;;###autoload
(defun collapse-delayed-warnings ()
  "Replace each run of equal warnings in `delayed-warnings-list' by one, with a count."
  (let ((rest delayed-warnings-list)
        (collapsed nil))
    (while rest
      (let ((warning (pop rest))
            (count 1))
        (while (equal (car rest) warning)
          (pop rest)
          (setq count (1+ count)))
        (push (if (= count 1)
                  warning
                `(,(car warning) ,(format "%s [%d times]" (cadr warning) count) ,@(cddr warning)))
              collapsed)))
    (setq delayed-warnings-list (nreverse collapsed))))

(provide 'warnings)
;;; warnings.el ends here
