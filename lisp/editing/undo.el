;;; undo.el --- Undoing and redoing changes  -*- lexical-binding: t -*-

;;; Commentary:

;; Undoing is itself a change, recorded in `buffer-undo-list' like any other.
;; `undo-equiv-table' remembers which records were made by undoing, and which
;; earlier state each went back to; `undo-only' and `undo-redo' rely on that.

;;; Code:

(defcustom undo-no-redo nil
  "Non-nil if `undo' skips over earlier undos instead of reversing them."
  :type 'boolean
  :group 'undo)

(defcustom undo-ask-before-discard nil
  "Non-nil to ask before dropping a change that passes `undo-outer-limit'."
  :type 'boolean
  :group 'undo)

(defvar amalgamating-undo-limit 20
  "How many repetitions of a command such as typing may join its unit of undo.")

(defvar pending-undo-list nil
  "What the current run of undo commands has still to undo, or t if nothing.")

(defvar undo-in-region nil
  "Non-nil if the current run of undo commands is confined to a region.")

(defvar undo-in-progress nil
  "Non-nil while changes are being undone.")

(defvar undo-equiv-table (make-hash-table :test 'eq :weakness 'key)
  "Maps each tail of an undo list that undoing made to the tail it went back to.")

(defun buffer-disable-undo (&optional buffer)
  "Stop recording changes to BUFFER, and forget those recorded."
  (interactive)
  (with-current-buffer (or buffer (current-buffer))
    (setq buffer-undo-list t)))

;;;; Reversing records

(defun undo--check-accessible (start end)
  "Signal an error unless the text from START to END is accessible."
  (unless (<= (point-min) start end (point-max))
    (error "Changes to be undone are outside visible portion of buffer")))

(defun undo--reinsert (text place records)
  "Put deleted TEXT back at PLACE, which is negative if point was at its end.
Restore the markers that RECORDS start with, and return the remaining records."
  (let ((start (abs place))
        (moves nil))
    (undo--check-accessible start start)
    (while (markerp (car-safe (car records)))
      (let ((move (pop records)))
        (when (and (eq (marker-buffer (car move)) (current-buffer)) (= (car move) start))
          (push move moves))))
    (goto-char start)
    (insert text)
    (when (> place 0)
      (goto-char start))
    (dolist (move moves)
      (when (marker-buffer (car move))
        (set-marker (car move) (- (car move) (cdr move)))))
    records))

(defun undo--apply (call)
  "Carry out CALL, the rest of an `apply' record."
  (let ((buffer (current-buffer))
        (before buffer-undo-list))
    (when (integerp (car call))
      (undo--check-accessible (nth 1 call) (nth 2 call))
      (setq call (nthcdr 3 call)))
    (apply (car call) (cdr call))
    (unless (eq buffer (current-buffer))
      (error "Undo function switched buffer"))
    ;; Leave a record in any case, so that the next undo continues this run.
    (when (and (eq before buffer-undo-list) (listp before))
      (push '(apply cdr nil) buffer-undo-list))))

(defun undo--restore-unmodified (time)
  "Mark the buffer unmodified, if its file still has the modification TIME."
  (let ((now (with-current-buffer (or (buffer-base-buffer) (current-buffer))
               (visited-file-modtime))))
    (when (or (equal time now) (and (consp time) (consp now) (time-equal-p time now)))
      (set-buffer-modified-p nil))))

(defun undo--reverse (record records)
  "Reverse the change in RECORD.  Return RECORDS, less those that belong to it."
  (let ((head (car-safe record))
        (data (cdr-safe record)))
    (cond ((integerp record) (goto-char record))
          ((atom record) (error "Unrecognized entry in undo list %S" record))
          ((stringp head) (setq records (undo--reinsert head data records)))
          ((integerp head)
           (undo--check-accessible head data)
           (goto-char head)
           (delete-region head data))
          ((null head)
           (let ((range (nthcdr 2 data)))
             (undo--check-accessible (car range) (cdr range))
             (put-text-property (car range) (cdr range) (car data) (nth 1 data))))
          ((eq head t) (undo--restore-unmodified data))
          ((eq head 'apply) (undo--apply data))
          ((markerp head)
           (when (marker-buffer head)
             (set-marker head (- head data) (marker-buffer head))))
          (t (error "Unrecognized entry in undo list %S" record)))
    records))

(defun primitive-undo (n list)
  "Undo the first N units of the undo records LIST, and return the rest of it."
  (let ((inhibit-read-only t))
    (dotimes (_ n)
      (let (record)
        (while (setq record (pop list))
          (setq list (undo--reverse record list))))))
  list)

;;;; Commands

(defun undo--skip-boundaries (records)
  "Return RECORDS without the boundaries they start with."
  (while (and (consp records) (null (car records)))
    (setq records (cdr records)))
  records)

(defun undo--last-change-was-undo-p (records)
  "Return non-nil if the newest of RECORDS was made by undoing."
  (gethash (undo--skip-boundaries records) undo-equiv-table))

(defun undo-copy-list (list)
  "Return a copy of the undo records LIST that later changes will not alter."
  (mapcar #'undo-copy-list-1 list))

(defun undo-copy-list-1 (elt)
  "Return a copy of the undo record ELT."
  (if (consp elt) (cons (car elt) (undo-copy-list-1 (cdr elt))) elt))

(defun undo-start (&optional beg end)
  "Start a run of `undo-more' from the newest change; only those from BEG to END."
  (when (eq buffer-undo-list t)
    (user-error "No undo information in this buffer"))
  (setq pending-undo-list (if (and beg end (/= beg end))
                              (undo-make-selective-list (min beg end) (max beg end))
                            buffer-undo-list)))

(defun undo-more (n)
  "Undo N more units of `pending-undo-list'."
  (unless (listp pending-undo-list)
    (user-error "No further undo information%s" (if undo-in-region " for region" "")))
  (let ((undo-in-progress t))
    (setq pending-undo-list (or (primitive-undo n pending-undo-list) t))))

(defun undo--begin-run (arg)
  "Get ready for the first of a run of `undo' commands, whose argument is ARG."
  (setq undo-in-region (and (or (region-active-p) (and arg (not (numberp arg)))) t))
  (if undo-in-region
      (undo-start (region-beginning) (region-end))
    (undo-start))
  ;; The first unit is the current command's own, and normally empty.
  (undo-more 1))

(defun undo--note-result ()
  "Record that the newest changes went back to the state at `pending-undo-list'."
  (let ((newest (undo--skip-boundaries buffer-undo-list)))
    (puthash newest
             (cond (undo-in-region 'undo-in-region)
                   ((eq newest pending-undo-list) (gethash newest undo-equiv-table 'empty))
                   (t pending-undo-list))
             undo-equiv-table))
  ;; Redoing should leave point at the change, not where it was before undoing.
  (let ((tail buffer-undo-list))
    (while (and (consp tail) (car tail))
      (if (integerp (nth 1 tail))
          (setcdr tail (nthcdr 2 tail))
        (setq tail (cdr tail))))))

(defun undo (&optional arg)
  "Undo the last change, or the last ARG; repeat this to undo earlier ones.
After any other command, it undoes the undos.  If the region is active, or with
a plain prefix argument, only changes inside it are undone."
  (interactive "*P")
  (setq this-command 'undo-start)
  (unless (and (eq last-command 'undo)
               (or (eq pending-undo-list t) (undo--last-change-was-undo-p buffer-undo-list)))
    (undo--begin-run arg))
  (setq this-command 'undo)
  (let ((redoing (gethash pending-undo-list undo-equiv-table)))
    (when undo-no-redo
      (while (or (consp redoing) (eq redoing t))
        (setq pending-undo-list redoing
              redoing (gethash redoing undo-equiv-table))))
    (undo-more (if (numberp arg) arg 1))
    (undo--note-result)
    (unless (minibufferp)
      (message "%s%s" (if (and redoing (not undo-no-redo)) "Redo" "Undo")
               (if undo-in-region " in region" "")))))

(defun undo-only (&optional arg)
  "Like `undo' with ARG, but never reverse an earlier undo."
  (interactive "*p")
  (let ((undo-no-redo t))
    (undo arg)))

(defun undo-redo (&optional arg)
  "Take back the last undo, or the last ARG, as if they had not happened."
  (interactive "*p")
  (dotimes (_ (or arg 1))
    (unless (undo--last-change-was-undo-p buffer-undo-list)
      (user-error "No undone changes to redo"))
    (let ((older (let ((undo-in-progress t))
                   (primitive-undo 1 (undo--skip-boundaries buffer-undo-list)))))
      (setq pending-undo-list (let ((state (undo--last-change-was-undo-p older)))
                                (if (or (consp state) (eq state t)) state older))
            buffer-undo-list (and older (cons nil older)))))
  (setq this-command 'undo)
  (message "Redo%s" (if undo-in-region " in region" "")))

;;;; Boundaries between commands

(defun undo-auto--repetitions ()
  "Return how many commands have joined the last unit of undo, or nil if none can."
  (car-safe undo-auto--last-boundary-cause))

(defun undo-auto--boundaries (cause)
  "Add a boundary in each buffer that has changed, for the reason CAUSE."
  (dolist (buffer undo-auto--undoably-changed-buffers)
    (when (buffer-live-p buffer)
      (with-current-buffer buffer
        (when (car-safe buffer-undo-list)
          (let ((repetitions (undo-auto--repetitions)))
            (undo-boundary)
            (setq undo-auto--last-boundary-cause
                  (if (eq cause 'amalgamate)
                      (cons (if repetitions (1+ repetitions) 0)
                            undo-auto--undoably-changed-buffers)
                    cause)))))))
  (setq undo-auto--undoably-changed-buffers nil))

(defvar undo-auto-current-boundary-timer nil
  "The timer that will add boundaries if no command does, or nil.")

(defun undo-auto--boundary-timer ()
  "Add boundaries after changes that no command made, such as process output."
  (setq undo-auto-current-boundary-timer nil)
  (undo-auto--boundaries 'timer))

(defun undo-auto--boundary-ensure-timer ()
  "See that the change now being made gets a boundary within ten seconds."
  (unless undo-auto-current-boundary-timer
    (setq undo-auto-current-boundary-timer (run-at-time 10 nil #'undo-auto--boundary-timer))))

(defun undo-auto--add-boundary ()
  "End the unit of undo of the command that has just run."
  (let ((cause (if undo-auto--this-command-amalgamating 'amalgamate 'command)))
    (setq undo-auto--this-command-amalgamating nil)
    (undo-auto--boundaries cause)))

(defun undo-auto-amalgamate ()
  "Have this command share a unit of undo with the last, if it repeats that.
At most `amalgamating-undo-limit' repetitions join one unit."
  (let ((repetitions (undo-auto--repetitions)))
    (setq undo-auto--this-command-amalgamating t)
    (cond ((not repetitions))
          ((and (eq this-command last-command) (< repetitions amalgamating-undo-limit))
           (dolist (buffer (cdr undo-auto--last-boundary-cause))
             (when (buffer-live-p buffer)
               (with-current-buffer buffer
                 (when (and (consp buffer-undo-list) (null (car buffer-undo-list)))
                   (pop buffer-undo-list))))))
          (t (setq undo-auto--last-boundary-cause 0)))))

(defun undo-outer-limit-truncate (size)
  "Drop the undo list, whose newest unit takes SIZE bytes, and tell the user."
  (when (or (not undo-ask-before-discard)
            (yes-or-no-p (format-message "Buffer `%s' undo info is %d bytes long; discard it? "
                                         (buffer-name) size)))
    (setq buffer-undo-list nil)
    (unless undo-ask-before-discard
      (display-warning '(undo discard-info)
                       (format-message "The last change to `%s' cannot be undone: \
its record took %d bytes, more than `undo-outer-limit'." (buffer-name) size)))
    t))

(setq undo-outer-limit-function #'undo-outer-limit-truncate)

(define-key global-map "\C-_" 'undo)
(define-key global-map [?\C-/] 'undo)
(define-key global-map [undo] 'undo)
(define-key ctl-x-map "u" 'undo)
(define-key global-map [(control ??)] 'undo-redo)
(define-key esc-map "\C-_" 'undo-redo)

(defvar-keymap undo-repeat-map
  :doc "Keys that repeat `undo' under `repeat-mode'."
  :repeat t
  "u" #'undo)

(provide 'undo)
;;; undo.el ends here
