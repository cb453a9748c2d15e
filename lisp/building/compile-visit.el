;;; compile-visit.el --- Visiting the places that a compilation names  -*- lexical-binding: t -*-

;;; Commentary:

;; Motion over messages, and going to their source.  The first visit to a file puts a marker
;; at every place in it, so that fixing one error does not displace the others.

;;; Code:

(require 'compile-parse)
(require 'next-error)

(defcustom compilation-skip-threshold 1
  "The least severity that motion stops at: 2 for errors, 1 for warnings, 0 for all."
  :type 'natnum :group 'compilation)

(defcustom compilation-skip-to-next-location t
  "Non-nil means that motion passes over messages about the place it started from."
  :type 'boolean :group 'compilation)

;;;###autoload
(defcustom compilation-search-path '(nil)
  "The directories in which to look for the files of messages; nil is the compilation's own."
  :type '(repeat (choice (const nil) directory)) :group 'compilation)

(defcustom compilation-error-screen-columns t
  "Non-nil means that the columns of messages count as on screen, and nil in characters."
  :type 'boolean :group 'compilation)

(defcustom compilation-first-column 1
  "The number that messages give to the first column." :type 'integer :group 'compilation)

(defcustom compilation-context-lines nil
  "If a number, how many lines to show above the current message."
  :type '(choice boolean natnum) :group 'compilation)

(defvar-local compilation-current-error nil "A marker at the message that was visited last.")
(defvar compilation-error "error" "The word for a message in this buffer.")

(defun compilation-buffer-p (buffer)
  "Return non-nil if BUFFER holds output that is parsed for messages."
  (and (buffer-live-p buffer) (local-variable-p 'compilation-locs buffer)))

(defun compilation-buffer-internal-p ()
  "Return non-nil if this buffer holds output that is parsed for messages."
  (compilation-buffer-p (current-buffer)))

(defun compilation-find-buffer (&optional avoid-current)
  "Return the compilation buffer to use; with AVOID-CURRENT, preferably not this one."
  (if (and (compilation-buffer-internal-p) (not avoid-current))
      (current-buffer)
    (next-error-find-buffer avoid-current #'compilation-buffer-internal-p
                            #'compilation-buffer-internal-p)))

(defun compilation--message-start (position)
  "Return the start of the message on the line at POSITION, or nil."
  (if (get-text-property position 'compilation-message)
      (previous-single-property-change (1+ position) 'compilation-message nil (point-min))
    (save-excursion
      (goto-char position)
      (text-property-not-all (pos-bol) (pos-eol) 'compilation-message nil))))

(defun compilation--adjacent-message (position forward)
  "Return the start of the message after POSITION if FORWARD, else before it; or nil."
  (let ((next (if forward #'next-single-property-change #'previous-single-property-change)))
    (while (and (setq position (or (funcall next position 'compilation-message)
                                   (and (not forward) (> position (point-min)) (point-min))))
                (not (get-text-property position 'compilation-message))))
    position))

(defun compilation--worth-stopping-p (message from different-file)
  "Return non-nil if motion from the message FROM, or nil, stops at MESSAGE.
With DIFFERENT-FILE, it has to be about another file."
  (let ((here (compilation--message->loc message))
        (there (and from (compilation--message->loc from))))
    (and (>= (compilation--message->type message) compilation-skip-threshold)
         (not (and (eq (compilation--loc->file-struct here) (compilation--loc->file-struct there))
                   (or different-file
                       (and compilation-skip-to-next-location
                            (equal (take 2 here) (take 2 there)))))))))

(defun compilation-next-error (n &optional different-file pt)
  "Move to the Nth next message from PT, or point, and return it.
With DIFFERENT-FILE, count only those about another file than the one before."
  (interactive "p")
  (unless (compilation-buffer-internal-p) (error "Not in a compilation buffer"))
  (compilation--ensure-parse (point-max))
  (let* ((position (or pt (point)))
         (start (compilation--message-start position))
         (message (and start (get-text-property start 'compilation-message)))
         (left (abs n)))
    (setq position (or start
                       (and (= n 0) (compilation--adjacent-message position nil))
                       position))
    (while (> left 0)
      (setq position (compilation--adjacent-message position (> n 0)))
      (unless position
        (user-error (cond ((< n 0) "Moved back before first %s")
                          ((get-buffer-process (current-buffer)) "No more %ss yet")
                          (t "Moved past last %s"))
                    compilation-error))
      (let ((candidate (get-text-property position 'compilation-message)))
        (when (compilation--worth-stopping-p candidate message different-file)
          (setq message candidate
                left (1- left)))))
    (prog1 (or (get-text-property position 'compilation-message)
               (user-error "No %s here" compilation-error))
      (goto-char position))))

(defun compilation-previous-error (n)
  "Move to the Nth previous message."
  (interactive "p")
  (compilation-next-error (- n)))

(defun compilation-next-file (n)
  "Move to the first message about the Nth next file."
  (interactive "p")
  (compilation-next-error n t))

(defun compilation-previous-file (n)
  "Move to the last message about the Nth previous file."
  (interactive "p")
  (compilation-next-error (- n) t))

(defun compilation-set-skip-threshold (level)
  "Make motion stop at messages of severity LEVEL and above.  Interactively, cycle."
  (interactive (list (mod (if current-prefix-arg (prefix-numeric-value current-prefix-arg)
                            (1+ compilation-skip-threshold))
                          3)))
  (setq compilation-skip-threshold level)
  (message "Skipping %s" (nth level '("nothing" "info messages" "warnings and info"))))

(defun compilation-find-file (_marker filename directory &rest formats)
  "Return a buffer that visits FILENAME, which a message names from DIRECTORY.
Try each of FORMATS on the name along `compilation-search-path', and then ask."
  (let* ((base (expand-file-name (or directory ".")))
         (file (seq-some (lambda (place)
                           (seq-find #'file-exists-p
                                     (mapcar (lambda (format)
                                               (expand-file-name (format format filename)
                                                                 (or place base)))
                                             (or formats '("%s")))))
                         compilation-search-path)))
    (unless file
      (setq file (read-file-name (format-prompt "Find this %s in" filename compilation-error)
                                 (file-name-as-directory base) filename t))
      (when (file-directory-p file) (setq file (expand-file-name filename file)))
      (unless (file-exists-p file) (user-error "Cannot find file `%s'" file)))
    (find-file-noselect file)))

(defun compilation-move-to-column (col screen)
  "Move to the column COL of a message, counted as on screen if SCREEN."
  (let ((column (max 0 (- col compilation-first-column))))
    (if screen
        (move-to-column column)
      (goto-char (min (+ (pos-bol) column) (pos-eol))))))

(defun compilation--live-marker (loc)
  "Return the marker of the place LOC, if it has one in a live buffer."
  (let ((marker (compilation--loc->marker loc)))
    (and marker (marker-buffer marker) marker)))

(defun compilation--place-markers (file)
  "Visit the file structure FILE, and give a marker to each of its places that lacks one."
  (let* ((locs (compilation--file-struct->locs file))
         (known (seq-some #'compilation--live-marker locs))
         (screen compilation-error-screen-columns)
         (first-column compilation-first-column)
         (line 1))
    (with-current-buffer (if known
                             (marker-buffer known)
                           (apply #'compilation-find-file (point-marker)
                                  (append (compilation--file-struct->file-spec file)
                                          (compilation--file-struct->formats file))))
      (save-excursion
        (without-restriction
          (goto-char (point-min))
          (dolist (loc (sort locs :key (lambda (loc) (or (compilation--loc->line loc) 1))))
            (let ((target (max 1 (or (compilation--loc->line loc) 1)))
                  (compilation-first-column first-column))
              (forward-line (- target line))
              (setq line target)
              (cond ((compilation--live-marker loc) (goto-char (compilation--loc->marker loc)))
                    ((compilation--loc->col loc)
                     (compilation-move-to-column (compilation--loc->col loc) screen))
                    (t (back-to-indentation)))
              (setf (compilation--loc->marker loc) (point-marker)))))))))

(defun compilation-set-window (window marker)
  "Make WINDOW show the message at MARKER."
  (set-window-point window marker)
  (when (integerp compilation-context-lines)
    (with-current-buffer (marker-buffer marker)
      (set-window-start window (save-excursion (goto-char marker)
                                               (pos-bol (- 1 compilation-context-lines)))))))

(defun compilation-goto-locus (msg mk end-mk)
  "Show the message at the marker MSG, and select the source from MK to END-MK, or nil."
  (let ((from-list (eq (window-buffer) (marker-buffer msg))))
    (when-let* ((window (if from-list (selected-window)
                          (display-buffer (marker-buffer msg) '(nil (allow-no-window . t))))))
      (compilation-set-window window msg))
    (pop-to-buffer (marker-buffer mk)
                   (if from-list
                       '(nil (inhibit-same-window . t))
                     '((display-buffer-reuse-window display-buffer-same-window)))))
  (unless (<= (point-min) mk (point-max)) (widen))
  (unless (= (point) mk) (push-mark nil t))
  (goto-char mk)
  (next-error-highlight-place (if end-mk mk (pos-bol))
                              (if end-mk (min (point-max) (1+ end-mk)) (pos-eol))))

;;;###autoload
(defun compilation-next-error-function (n &optional reset)
  "Visit the source of the Nth next message; with RESET, count from the start."
  (interactive "p")
  (when reset (setq compilation-current-error nil))
  (compilation--ensure-parse (point-max))
  (let* ((at-first (and (not compilation-current-error) (> n 0)
                        (compilation--message-start (point-min))))
         (message (compilation-next-error (if at-first (1- n) n) nil
                                          (or compilation-current-error (point-min))))
         (loc (compilation--message->loc message))
         (end (compilation--message->end-loc message)))
    (setq compilation-current-error (point-marker)
          overlay-arrow-position (copy-marker (pos-bol)))
    (unless (compilation--live-marker loc)
      (compilation--place-markers (compilation--loc->file-struct loc)))
    (compilation-goto-locus compilation-current-error (compilation--loc->marker loc)
                            (and end (compilation--live-marker end)))))

(defun compile-goto-error (&optional event)
  "Visit the source of the message at point, or under the mouse EVENT."
  (interactive (list last-input-event))
  (when (consp event) (posn-set-point (event-end event)))
  (unless (compilation-buffer-internal-p) (error "Not in a compilation buffer"))
  (setq compilation-current-error (point-marker))
  (next-error-internal))

(defun compilation-display-error ()
  "Show the source of the message at point in another window."
  (interactive)
  (setq compilation-current-error (point-marker))
  (next-error-no-select 0))

(provide 'compile-visit)
;;; compile-visit.el ends here
