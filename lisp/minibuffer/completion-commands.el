;;; completion-commands.el --- Completing the text of a field  -*- lexical-binding: t -*-

;;; Commentary:

;; These work on the text between two positions, in the minibuffer or in any
;; buffer, with the table in `minibuffer-completion-table'.

;;; Code:

(defun completion--message (text)
  "Show TEXT about the completion in progress, unless such reports are off."
  (when completion-show-inline-help
    (if (minibufferp) (minibuffer-message text) (message "%s" text))))

;;;###autoload
(defun completion--field-metadata (field-start)
  "Return the metadata of the table, for the text from FIELD-START to point."
  (completion-metadata (buffer-substring-no-properties field-start (max field-start (point)))
                       minibuffer-completion-table minibuffer-completion-predicate))

;;;###autoload
(defun completion--cycle-threshold (metadata)
  "Return the `completion-cycle-threshold' for a table that has METADATA."
  (let ((own (completion--category-override (completion-metadata-get metadata 'category) 'cycle)))
    (if own (cdr own) completion-cycle-threshold)))

;;;###autoload
(defun completion--replace (beg end newtext)
  "Make the text from BEG to END be NEWTEXT, and leave point after it.
What is the same at either end is not touched, so that markers stay in place."
  (let* ((old (buffer-substring-no-properties beg end))
         (new (if minibuffer-allow-text-properties
                  (copy-sequence newtext)
                (substring-no-properties newtext)))
         (shared (lambda (a b)
                   (let ((mismatch (compare-strings a nil nil b nil nil)))
                     (if (eq mismatch t) (length a) (1- (abs mismatch))))))
         (head (funcall shared old new))
         (tail (funcall shared (reverse (substring old head)) (reverse (substring new head)))))
    (remove-text-properties 0 (length new) '(face nil) new)
    (goto-char (+ beg head))
    (insert-and-inherit (substring new head (- (length new) tail)))
    (delete-region (point) (+ (point) (- (length old) head tail)))
    (forward-char tail)))

(defun completion--valid-p (text)
  "Return non-nil if TEXT is a completion in the current table."
  (test-completion text minibuffer-completion-table minibuffer-completion-predicate))

;;;###autoload
(defun completion--done (string &optional finished message)
  "Tell the exit function that STRING is complete, and show MESSAGE if that says nothing.
FINISHED is `finished', `sole', `exact', or `unknown' to find out."
  (let ((exit-function (plist-get completion-extra-properties :exit-function))
        (shown (current-message)))
    (when exit-function
      (funcall exit-function string
               (cond ((not (eq finished 'unknown)) finished)
                     ((eq t (try-completion string minibuffer-completion-table
                                            minibuffer-completion-predicate))
                      'finished)
                     (t 'exact))))
    (when (and message (equal shown (current-message)))
      (completion--message message))))

(defun completion--should-cycle-p (beg end metadata)
  "Return non-nil if the text from BEG to END has few enough completions to step through.
METADATA is that of the table."
  (when-let* ((threshold (completion--cycle-threshold metadata)))
    (completion--flush-all-sorted-completions)
    (let ((count (safe-length (completion-all-sorted-completions beg end))))
      (and (> count 1) (or (eq threshold t) (<= count threshold))))))

(defun completion--after-progress (beg end exact)
  "Update the list of completions now that the text from BEG to END has grown.
EXACT says whether it is a completion."
  (if (or (eq completion-auto-help 'always)
          (and (eq completion-auto-help 'visible) (get-buffer-window "*Completions*" 0)))
      (minibuffer-completion-help beg end)
    (minibuffer-hide-completions))
  (when exact
    (completion--done (buffer-substring-no-properties beg end)
                      (if (< (point) end) 'exact 'unknown))))

(defun completion--after-standstill (beg end exact expect-exact)
  "Explain why the text from BEG to END could not be completed further.
EXACT says whether it is a completion, which with EXPECT-EXACT is no news."
  (let ((again (eq this-command last-command)))
    (cond (exact
           (when (and again completion-auto-help)
             (minibuffer-completion-help beg end))
           (completion--done (buffer-substring-no-properties beg end) 'exact
                             (and (not expect-exact) "Complete, but not unique")))
          ((if (eq completion-auto-help 'lazy) again completion-auto-help)
           (minibuffer-completion-help beg end))
          (t (completion--message "Next char not unique")))))

(defun completion--do-completion (beg end &optional try-function expect-exact)
  "Complete the text from BEG to END, and say what it now is.
That is nil for no match, `sole', `exact', `completed' for text that has just
become exact, or `partial'.  TRY-FUNCTION replaces `completion-try-completion'.
With EXPECT-EXACT, an exact match is not reported to the user."
  (let* ((text (buffer-substring beg end))
         (metadata (completion--field-metadata beg))
         (answer (funcall (or try-function #'completion-try-completion) text
                          minibuffer-completion-table minibuffer-completion-predicate
                          (max 0 (- (point) beg)) metadata)))
    (pcase answer
      ('nil (minibuffer-hide-completions)
            (unless completion-fail-discreetly
              (ding)
              (completion--message "No match"))
            nil)
      ('t (minibuffer-hide-completions)
          (goto-char end)
          (completion--done text 'finished (and (not expect-exact) "Sole completion"))
          'sole)
      (`(,new . ,offset)
       (let ((grew (not (string-equal-ignore-case new text)))
             (exact (completion--valid-p new))
             (new-end (+ beg (length new))))
         (completion--replace beg end new)
         (goto-char (+ beg offset))
         (cond ((completion--should-cycle-p beg new-end metadata)
                (minibuffer-force-complete beg new-end)
                (setq grew t exact t))
               (grew (completion--after-progress beg new-end exact))
               (t (completion--after-standstill beg new-end exact expect-exact)))
         (cond ((not exact) 'partial) (grew 'completed) (t 'exact)))))))

(defun completion--scroll-list (window)
  "Show the next page of completions in WINDOW, or the first again after the last."
  (with-selected-window window
    (cond ((equal (this-command-keys-vector) [backtab])
           (if (pos-visible-in-window-p (point-min)) (goto-char (point-max)) (scroll-down)))
          ((pos-visible-in-window-p (point-max)) (set-window-start nil (goto-char (point-min))))
          (t (scroll-up)))))

;;;###autoload
(defun completion--in-region-1 (beg end)
  "Complete the text from BEG to END; when repeated, scroll the list or cycle.
Return non-nil if there is a match."
  (unless (eq this-command last-command)
    (completion--flush-all-sorted-completions)
    (setq minibuffer-scroll-window nil))
  (cond ((and (window-live-p minibuffer-scroll-window)
              (eq minibuffer-scroll-window (get-buffer-window "*Completions*" 0)))
         (if (eq completion-auto-select 'second-tab)
             (switch-to-completions)
           (completion--scroll-list minibuffer-scroll-window))
         nil)
        ((and completion-cycling completion-all-sorted-completions)
         (minibuffer-force-complete beg end)
         t)
        (t (prog1 (and (completion--do-completion beg end) t)
             (when (and (eq completion-auto-select t) (window-live-p minibuffer-scroll-window))
               (switch-to-completions))))))

;;;###autoload
(defun minibuffer-complete ()
  "Complete the input as far as possible, or else list the completions.
Repeating this scrolls the list."
  (interactive)
  (completion-in-region (minibuffer-prompt-end) (point-max)
                        minibuffer-completion-table minibuffer-completion-predicate))

(defun completion--complete-from (candidates complaint)
  "Complete the input from the list CANDIDATES, in order; if it is empty, signal COMPLAINT."
  (completion-in-region (minibuffer-prompt-end) (point-max)
                        (completion-table-with-metadata (or candidates (user-error complaint))
                                                        '((display-sort-function . identity)
                                                          (cycle-sort-function . identity)))))

;;;###autoload
(defun minibuffer-complete-history ()
  "Complete the input from the minibuffer's history."
  (interactive)
  (completion--complete-from (mapcar #'minibuffer-history--text (minibuffer-history-value))
                             "No history available"))

;;;###autoload
(defun minibuffer-complete-defaults ()
  "Complete the input from the minibuffer's defaults."
  (interactive)
  (minibuffer-history--add-defaults)
  (completion--complete-from (ensure-list minibuffer-default) "No defaults available"))

;;;; One word at a time

(defun completion--end-of-typed (typed completion)
  "Return the index in COMPLETION after the characters of TYPED, found in order, or nil."
  (let ((case-fold-search completion-ignore-case))
    (and (string-match (mapconcat (lambda (char) (regexp-quote (string char))) typed ".*?")
                       completion)
         (match-end 0))))

(defun completion--try-word-completion (string table predicate point metadata)
  "Like `completion-try-completion', but add at most one word at POINT.
STRING, TABLE, PREDICATE and METADATA are as for that function."
  (let ((answer (completion-try-completion string table predicate point metadata))
        (before (substring string 0 point))
        (after (substring string point)))
    (when (and (consp answer) (= (length (car answer)) (length string)))
      (let ((completion-styles (if completion-pcm-complete-word-inserts-delimiters
                                   completion-styles
                                 (remq 'partial-completion completion-styles)))
            (delimiters '(" " "-"))
            longer)
        (while (and delimiters (not (consp longer)))
          (setq longer (completion-try-completion (concat before (pop delimiters) after)
                                                  table predicate (1+ point) metadata)))
        (when (consp longer)
          (setq answer longer))))
    (let* ((head (and (consp answer) (substring (car answer) 0 (cdr answer))))
           (typed (and head (completion--end-of-typed before head)))
           (cut (and typed (string-match "\\W" head typed) (match-end 0))))
      (if cut
          (cons (concat (substring head 0 cut) (substring (car answer) (cdr answer))) cut)
        answer))))

;;;###autoload
(defun minibuffer-complete-word ()
  "Complete the input by at most one word, and the space or hyphen after it."
  (interactive)
  (and (completion--do-completion (minibuffer-prompt-end) (point-max)
                                  #'completion--try-word-completion)
       t))

;;;; Accepting the input

(defun completion--adopt-case (beg end)
  "Give the text from BEG to END, a completion but for its case, the table's case."
  (let* ((text (buffer-substring-no-properties beg end))
         (proper (try-completion text minibuffer-completion-table
                                 minibuffer-completion-predicate)))
    (when (and (stringp proper) (= (length proper) (length text)))
      (completion--replace beg end proper))))

;;;###autoload
(defun completion--complete-and-exit (beg end exit-function completion-function)
  "Call EXIT-FUNCTION if the text from BEG to END may be entered as it is.
Otherwise ask for confirmation, or call COMPLETION-FUNCTION."
  (let ((text (buffer-substring beg end))
        (confirm minibuffer-completion-confirm))
    (cond ((functionp confirm)
           (if (funcall confirm text) (funcall exit-function) (completion--message "No match")))
          ((= beg end) (funcall exit-function))
          ((completion--valid-p text)
           (when completion-ignore-case (completion--adopt-case beg end))
           (funcall exit-function))
          ((not (memq confirm '(confirm confirm-after-completion))) (funcall completion-function))
          ((if (eq confirm 'confirm)
               (eq last-command this-command)
             (not (memq last-command minibuffer-confirm-exit-commands)))
           (funcall exit-function))
          (t (minibuffer-message "Confirm")
             nil))))

;;;###autoload
(defun completion-complete-and-exit (beg end exit-function)
  "Call EXIT-FUNCTION if the text from BEG to END is a completion, or completes to one."
  (completion--complete-and-exit
   beg end exit-function
   (lambda ()
     (pcase (completion--do-completion beg end nil t)
       ((or 'sole 'exact) (funcall exit-function))
       ('completed (if minibuffer-completion-confirm
                       (minibuffer-message "Confirm")
                     (funcall exit-function)))))))

;;;###autoload
(defun minibuffer-complete-and-exit ()
  "Accept the input if it is a completion, completing it first if need be."
  (interactive)
  (completion-complete-and-exit (minibuffer-prompt-end) (point-max) #'exit-minibuffer))

;;;; Stepping through candidates

(defvar-local completion--sorted-field nil
  "Markers around the text that `completion-all-sorted-completions' was cached for.")

;;;###autoload
(defun completion--flush-all-sorted-completions (&optional start end _length)
  "Forget the cached completions, unless START to END is outside their field."
  (unless (and start completion--sorted-field
               (or (> start (cdr completion--sorted-field))
                   (< end (car completion--sorted-field))))
    (remove-hook 'after-change-functions #'completion--flush-all-sorted-completions t)
    (when-let* ((stop completion-cycling))
      (setq completion-cycling nil)
      (when (functionp stop) (funcall stop)))
    (setq completion-all-sorted-completions nil)))

;;;###autoload
(defun completion--cache-all-sorted-completions (beg end completions)
  "Remember COMPLETIONS for the text from BEG to END until it changes, and return them."
  (add-hook 'after-change-functions #'completion--flush-all-sorted-completions nil t)
  (setq completion--sorted-field (cons (copy-marker beg) (copy-marker end t))
        completion-all-sorted-completions completions))

;;;###autoload
(defun minibuffer--sort-by-history (candidates base)
  "Return CANDIDATES with those in the history first, the latest leading.
BASE is the text that comes before a candidate in a history element."
  (let ((ranks (make-hash-table :test #'equal))
        (rank 0))
    (dolist (element (and (minibufferp) (append (ensure-list minibuffer-default)
                                                (minibuffer-history-value))))
      (when (and (stringp element) (string-prefix-p base element))
        (let ((name (substring element (length base))))
          (puthash name (gethash name ranks (setq rank (1+ rank))) ranks))))
    (sort candidates :key (lambda (candidate) (gethash candidate ranks most-positive-fixnum)))))

;;;###autoload
(defun minibuffer-sort-alphabetically (completions)
  "Return COMPLETIONS in alphabetical order."
  (sort completions #'string<))

;;;###autoload
(defun minibuffer-sort-by-history (completions)
  "Return COMPLETIONS with those in the history first, and the rest in alphabetical order."
  (minibuffer--sort-by-history (minibuffer-sort-alphabetically completions) ""))

;;;###autoload
(defun completion-all-sorted-completions (&optional start end)
  "Return the completions of the text from START to END, likeliest first.
The last cdr is the length of the start of the text that they leave out."
  (or completion-all-sorted-completions
      (let* ((start (or start (minibuffer-prompt-end)))
             (end (or end (point-max)))
             (text (buffer-substring start end))
             (metadata (completion--field-metadata start))
             (all (completion-all-completions text minibuffer-completion-table
                                              minibuffer-completion-predicate
                                              (max 0 (- (point) start)) metadata))
             (base (completion--split-base all))
             (sorter (completion-metadata-get metadata 'cycle-sort-function)))
        (when all
          (setq all (delete-dups all))
          (when minibuffer-completing-file-name
            (setq all (completion-pcm--filename-try-filter all)))
          (setq all (if sorter
                        (funcall sorter all)
                      (minibuffer--sort-by-history
                       (sort all :key (lambda (candidate) (cons (length candidate) candidate)))
                       (substring text 0 base))))
          (completion--cache-all-sorted-completions start end (nconc all base))))))

(defun completion--keep-cycling (start end candidates base)
  "Have the key just typed replace the text from START to END with the next of CANDIDATES.
BASE is the length of the start of that text which stays."
  (let* ((table minibuffer-completion-table)
         (predicate minibuffer-completion-predicate)
         (properties completion-extra-properties)
         (map (make-sparse-keymap)))
    (completion--cache-all-sorted-completions start end (nconc candidates base))
    (define-key map (vector last-command-event)
                (lambda ()
                  (interactive)
                  (let ((minibuffer-completion-table table)
                        (minibuffer-completion-predicate predicate)
                        (completion-extra-properties properties))
                    (minibuffer-force-complete (marker-position (car completion--sorted-field))
                                               (marker-position (cdr completion--sorted-field))))))
    (setq completion-cycling (set-transient-map map))))

;;;###autoload
(defun minibuffer-force-complete (&optional start end dont-cycle)
  "Replace the text from START to END with its likeliest completion.
Repeating this steps through the others, unless DONT-CYCLE."
  (interactive)
  (setq minibuffer-scroll-window nil)
  (let* ((start (or start (minibuffer-prompt-end)))
         (end (or end (point-max)))
         (all (completion-all-sorted-completions start end))
         (base (completion--split-base all)))
    (completion--flush-all-sorted-completions)
    (if (null all)
        (completion--message "No completions")
      (completion--replace (+ start base) end (car all))
      (let ((new-end (point)))
        (completion--done (buffer-substring-no-properties start new-end)
                          (if (cdr all) 'sole 'finished)
                          (and (null (cdr all)) (= new-end end) "Sole completion"))
        (when (and (cdr all) (not dont-cycle))
          (completion--keep-cycling start new-end (append (cdr all) (list (car all))) base))))))

;;;###autoload
(defun minibuffer-force-complete-and-exit ()
  "Accept the likeliest completion of the input."
  (interactive)
  (unless completion-cycling
    (minibuffer-force-complete nil nil t))
  (completion--complete-and-exit (minibuffer-prompt-end) (point-max) #'exit-minibuffer
                                 (lambda ()
                                   (if minibuffer--require-match
                                       (completion--message "Incomplete")
                                     (exit-minibuffer)))))

(provide 'completion-commands)
;;; completion-commands.el ends here
