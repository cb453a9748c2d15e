;;; replace-loop.el --- Going through the matches to replace  -*- lexical-binding: t -*-

;;; Commentary:

;; A job holds what one `perform-replace' is doing.  While questions are being asked,
;; each match is a visit, which is kept so that the user can go back to it or undo it.

;;; Code:

(require 'replace)
(require 'replace-templates)
(eval-when-compile (require 'cl-lib))

(cl-defstruct (replace--job (:constructor replace--make-job) (:copier nil))
  from regexp delimited backward literal fixed-case map
  (replacer nil :documentation "A function of the count so far that gives the replacement.")
  (limit nil :documentation "A marker where the work ends, or nil.")
  (parts nil :documentation "The pieces of a noncontiguous region, as pairs of markers.")
  (asking nil :documentation "Whether the user is still being asked.")
  (step-first nil :documentation "Whether the next search must start a character further on.")
  (count 0)
  (skipped nil :documentation "An alist of reasons for passing matches over, and their counts.")
  (visits nil :documentation "The matches asked about, latest first.")
  (outcome nil :documentation "The answer that ended the questions, if one did."))

(cl-defstruct (replace--visit (:constructor replace--make-visit (data step-first)) (:copier nil))
  data step-first
  (original nil :documentation "The text that was there, once it has been replaced."))

(defvar replace-overlay nil "The overlay on the match being asked about.")
(defvar replace-submatches-overlays nil "The overlays on the groups of that match.")

(defconst query-replace-help
  "SPC or y   replace this match         DEL or n   leave it
,          replace it and wait        .          replace it and stop
!          replace all the rest       RET or q   stop
^          go back one match          u, U       undo the last, or every, replacement
e, E       edit the replacement; with E its case is kept as typed
C-r        edit the buffer, until C-M-c; C-w deletes the match first
C-l        redraw the screen

When replacing in several buffers, Y replaces all that is left in all of them,
and N goes on to the next buffer."
  "The help for the question of `query-replace'.")

;;;; Finding and showing matches

(defmacro replace--as-isearch (string regexp delimited case-fold backward &rest body)
  "Evaluate BODY with the isearch variables describing a search for STRING.
REGEXP, DELIMITED, CASE-FOLD and BACKWARD say what kind."
  (declare (indent 5))
  `(let ((isearch-string ,string)
         (isearch-regexp ,regexp)
         (isearch-regexp-function (or ,delimited
                                      (and replace-char-fold (not ,regexp) #'char-fold-to-regexp)))
         (isearch-lax-whitespace replace-lax-whitespace)
         (isearch-regexp-lax-whitespace replace-regexp-lax-whitespace)
         (isearch-case-fold-search ,case-fold)
         (isearch-invisible search-invisible)
         (isearch-forward (not ,backward))
         (isearch-nonincremental t)
         (isearch-error nil))
     (when (and isearch-regexp (eq isearch-regexp-function t))
       (setq isearch-string (concat "\\<\\(?:" isearch-string "\\)\\>")
             isearch-regexp-function nil))
     ,@body))

;;;###autoload
(defun replace-search (search-string limit regexp-flag delimited-flag case-fold &optional backward)
  "Move to the next match for SEARCH-STRING before LIMIT, and return point or nil.
REGEXP-FLAG, DELIMITED-FLAG, CASE-FOLD and BACKWARD say what kind of search it is."
  (replace--as-isearch search-string regexp-flag delimited-flag case-fold backward
    (let ((case-fold-search case-fold))
      (funcall (or (if regexp-flag replace-re-search-function replace-search-function)
                   (isearch-search-fun))
               isearch-string limit t))))

;;;###autoload
(defun replace-highlight (match-beg match-end range-beg range-end search-string regexp-flag
                                    delimited-flag case-fold &optional backward)
  "Highlight the match from MATCH-BEG to MATCH-END, and others from RANGE-BEG to RANGE-END.
The rest, SEARCH-STRING REGEXP-FLAG DELIMITED-FLAG CASE-FOLD and BACKWARD, are as
for `replace-search'."
  (replace--remove-overlays)
  (when query-replace-highlight
    (setq replace-overlay (isearch--make-overlay match-beg match-end 'query-replace 1001))
    (when (and regexp-flag query-replace-highlight-submatches)
      (setq replace-submatches-overlays (isearch--highlight-groups (match-data t)))))
  (when query-replace-lazy-highlight
    (replace--as-isearch search-string regexp-flag delimited-flag case-fold backward
      (let ((isearch-lazy-count nil))
        (save-match-data (isearch-lazy-highlight-new-loop range-beg range-end))))))

(defun replace--remove-overlays ()
  "Remove the highlighting of the match being asked about."
  (mapc #'delete-overlay (delq nil (cons replace-overlay replace-submatches-overlays)))
  (setq replace-submatches-overlays nil))

;;;###autoload
(defun replace-dehighlight ()
  "Remove all the highlighting that replacing has made."
  (replace--remove-overlays)
  (when query-replace-lazy-highlight
    (lazy-highlight-cleanup))
  (isearch-clean-overlays))

(defun replace--search (job)
  "Move to the next match of JOB.  Return nil, without moving, if there is none."
  (let* ((origin (point))
         (backward (replace--job-backward job))
         (direction (if backward -1 1))
         (limit (or (replace--job-limit job) (buffer-end direction)))
         (start (if (replace--job-step-first job) (+ origin direction) origin)))
    (or (and (if backward (> start limit) (< start limit))
             (goto-char start)
             (replace-search (replace--job-from job) limit (replace--job-regexp job)
                             (replace--job-delimited job) case-fold-search backward))
        (progn (goto-char origin) nil))))

(defun replace--adjacent-match-p (job)
  "Return non-nil if a match of JOB that is not empty may start right after this one."
  (and (/= (match-beginning 0) (match-end 0))
       (or (not (replace--job-regexp job))
           (replace--job-backward job)
           (save-match-data
             (and (looking-at (replace--job-from job)) (> (match-end 0) (point)))))))

(defun replace--reason-to-skip (job start end)
  "Return why the match of JOB from START to END is not to be replaced, or nil."
  (save-match-data
    (cond ((and query-replace-skip-read-only (text-property-not-all start end 'read-only nil))
           "read-only")
          ((and (replace--job-parts job)
                (not (seq-some (lambda (part) (<= (car part) start end (cdr part)))
                               (replace--job-parts job))))
           "filtered out")
          ((funcall isearch-filter-predicate start end) nil)
          ((invisible-p start) "invisible")
          (t "filtered out"))))

(defun replace--next-match (job)
  "Move to the next match of JOB that may be replaced, and return non-nil if there is one."
  (let ((found nil))
    (while (and (not found) (replace--search job))
      (setf (replace--job-step-first job) (not (replace--adjacent-match-p job)))
      (if-let* ((reason (replace--reason-to-skip job (match-beginning 0) (match-end 0))))
          (cl-incf (alist-get reason (replace--job-skipped job) 0 nil #'equal))
        (setq found t)))
    found))

;;;; Replacing

(defun replace--replacement (job)
  "Return the template for replacing the current match of JOB."
  (save-match-data (funcall (replace--job-replacer job) (replace--job-count job))))

;;;###autoload
(defun replace-match-data (integers reuse &optional new)
  "Like `match-data' with INTEGERS and REUSE, releasing the markers in REUSE.
If NEW is non-nil, it first becomes the match data."
  (when new
    (set-match-data new))
  (match-data integers reuse t))

;;;###autoload
(defun replace-match-maybe-edit (newtext fixedcase literal noedit match-data &optional backward)
  "Like `replace-match' with NEWTEXT, FIXEDCASE and LITERAL, but have each \\? in it edited.
NOEDIT non-nil says that there is none, and the value says whether that is so.
MATCH-DATA, if non-nil, is the match.  With BACKWARD, leave point before the new text."
  (when match-data
    (set-match-data match-data))
  (let ((plain (or noedit literal (not (string-search "\\?" newtext)))))
    (replace-match (if plain newtext (replace--edit-template newtext)) fixedcase literal)
    (when backward
      (goto-char (match-beginning 0)))
    plain))

(defun replace--substitute (job template &optional exact-case)
  "Replace the current match of JOB by TEMPLATE, in its own case if EXACT-CASE."
  (replace-match-maybe-edit template (or exact-case (replace--job-fixed-case job))
                            (replace--job-literal job) nil nil (replace--job-backward job))
  (cl-incf (replace--job-count job)))

(defun replace--enter (job visit)
  "Make VISIT the current match of JOB."
  (set-match-data (replace--visit-data visit))
  (setf (replace--job-step-first job) (replace--visit-step-first visit))
  (goto-char (if (replace--job-backward job) (match-beginning 0) (match-end 0))))

(defun replace--act (job visit template &optional exact-case)
  "Replace VISIT of JOB by TEMPLATE, unless that has been done.  See EXACT-CASE."
  (unless (replace--visit-original visit)
    (set-match-data (replace--visit-data visit))
    (let ((original (match-string 0)))
      (replace--substitute job template exact-case)
      (setf (replace--visit-original visit) original
            (replace--visit-data visit) (match-data)))))

(defun replace--restore (job visit)
  "Put back the text that VISIT of JOB had, and find its groups again."
  (set-match-data (replace--visit-data visit))
  (replace-match (replace--visit-original visit) t t)
  (let ((end (point)))
    (goto-char (- end (length (replace--visit-original visit))))
    (replace-search (replace--job-from job) end (replace--job-regexp job)
                    (replace--job-delimited job) case-fold-search))
  (setf (replace--visit-original visit) nil
        (replace--visit-data visit) (match-data))
  (cl-decf (replace--job-count job)))

(defun replace--complain (text)
  "Show TEXT for a moment, because an answer cannot be carried out."
  (message "%s" text)
  (ding t)
  (sit-for 1))

(defun replace--undo (job all)
  "Go back to the latest match that JOB replaced, or with ALL the first, undoing on the way."
  (if (not (seq-some #'replace--visit-original (replace--job-visits job)))
      (replace--complain "Nothing to undo")
    (let ((more t))
      (while more
        (while (not (replace--visit-original (car (replace--job-visits job))))
          (pop (replace--job-visits job)))
        (replace--restore job (car (replace--job-visits job)))
        (setq more (and all (seq-some #'replace--visit-original (replace--job-visits job))))))))

;;;; Asking

(defun replace--read-answer (job template)
  "Ask about the current match of JOB, which TEMPLATE would replace.  Return the keys typed."
  (let ((limit (replace--job-limit job))
        (backward (replace--job-backward job))
        (delimited (replace--job-delimited job))
        (message-log-max nil))
    (replace-highlight (match-beginning 0) (match-end 0)
                       (and backward limit (+ limit 0)) (and (not backward) limit (+ limit 0))
                       (replace--job-from job) (replace--job-regexp job) delimited case-fold-search
                       backward)
    (save-match-data (run-hooks 'replace-update-post-hook))
    (message "%s" (propertize
                   (format "Query replacing %s%s%s%s with %s: (? for help) "
                           (if backward "backward " "")
                           (cond ((not delimited) "")
                                 ((and (symbolp delimited)
                                       (get delimited 'isearch-message-prefix)))
                                 (t "word "))
                           (if (replace--job-regexp job) "regexp " "")
                           (query-replace-descr (replace--job-from job))
                           (query-replace-descr (replace--preview job template)))
                   'face 'minibuffer-prompt))
    (let ((keys (vector (read-event))))
      (while (keymapp (lookup-key (replace--job-map job) keys))
        (setq keys (vconcat keys (list (read-event)))))
      keys)))

(defun replace--preview (job template)
  "Return TEMPLATE as the question about the current match of JOB shows it."
  (or (and query-replace-show-replacement
           (ignore-errors (match-substitute-replacement template (replace--job-fixed-case job)
                                                        (replace--job-literal job))))
      template))

(defun replace--edit-buffer (visit delete)
  "Let the user edit the buffer at VISIT, after deleting its text if DELETE."
  (when delete
    (setf (replace--visit-original visit) (or (replace--visit-original visit) (match-string 0)))
    (delete-region (match-beginning 0) (match-end 0)))
  (save-excursion
    (goto-char (car (replace--visit-data visit)))
    (save-window-excursion (recursive-edit))))

(defun replace--obey (job visit template keys)
  "Do what KEYS ask about VISIT of JOB, for which TEMPLATE is the replacement.
Return non-nil if the questions about it are over."
  (let ((answer (lookup-key (replace--job-map job) keys)))
    (when (memq answer '(act act-and-show act-and-exit automatic automatic-all))
      (replace--act job visit template))
    (pcase answer
      ((or 'act 'skip) t)
      ('act-and-show nil)
      ((or 'automatic 'automatic-all 'act-and-exit 'exit 'exit-current)
       (setf (replace--job-asking job) nil
             (replace--job-outcome job) answer))
      ((or 'edit-replacement 'edit-replacement-exact-case)
       (let ((edited (save-excursion (read-string "Edit replacement string: " template))))
         (setf (replace--job-replacer job) (lambda (_count) edited))
         (replace--act job visit edited (eq answer 'edit-replacement-exact-case)))
       t)
      ('backup (if (cdr (replace--job-visits job))
                   (pop (replace--job-visits job))
                 (replace--complain "No previous match"))
               nil)
      ((or 'undo 'undo-all) (replace--undo job (eq answer 'undo-all)) nil)
      ((or 'edit 'delete-and-edit) (replace--edit-buffer visit (eq answer 'delete-and-edit)) nil)
      ('recenter (let ((this-command 'recenter-top-bottom)) (recenter-top-bottom))
                 (setq last-command 'recenter-top-bottom)
                 nil)
      ('help (with-output-to-temp-buffer "*Help*" (princ query-replace-help)) nil)
      ('quit (signal 'quit nil))
      ((or 'scroll-other-window 'scroll-other-window-down) (ignore-errors (funcall answer)) nil)
      (_ (setq unread-command-events (append keys unread-command-events)
               this-command 'mode-exited)
         (setf (replace--job-outcome job) 'exit)))))

(defun replace--ask (job)
  "Ask about the current match of JOB, and about earlier ones if the user goes back."
  (push (replace--make-visit (match-data) (replace--job-step-first job)) (replace--job-visits job))
  (while (let ((visit (car (replace--job-visits job))))
           (replace--enter job visit)
           (let* ((template (if (replace--visit-original visit)
                                (replace-quote (match-string-no-properties 0))
                              (replace--replacement job)))
                  (keys (replace--read-answer job template)))
             (set-match-data (replace--visit-data visit))
             ;; Undoing the replacement then leaves point at this match.
             (undo-boundary)
             (not (replace--obey job visit template keys)))))
  (when (replace--job-asking job)
    (undo-boundary)))

;;;; The whole job

(defun replace--replacer (replacements repeat-count)
  "Return a function of the count that gives the template, for the REPLACEMENTS of a job.
In a list of strings, each is used REPEAT-COUNT times."
  (lambda (count)
    (cond ((stringp replacements) replacements)
          ((stringp (car replacements))
           (nth (% (/ count (or repeat-count 1)) (length replacements)) replacements))
          (t (funcall (car replacements) (cdr replacements) count)))))

(defun replace--report (job)
  "Say how many matches JOB replaced and passed over."
  (let ((count (replace--job-count job))
        (skipped (mapconcat (lambda (entry) (format "%d %s" (cdr entry) (car entry)))
                            (reverse (replace--job-skipped job)) ", ")))
    (message "Replaced %d occurrence%s%s" count (if (= count 1) "" "s")
             (if (equal skipped "") "" (format " (skipped %s)" skipped)))))

(defun replace--stopped-p (job)
  "Return non-nil if the user has ended JOB."
  (memq (replace--job-outcome job) '(exit exit-current act-and-exit)))

;;;###autoload
(defun perform-replace (from-string replacements query-flag regexp-flag delimited-flag
                                    &optional repeat-count map start end backward
                                    region-noncontiguous-p)
  "Replace matches for FROM-STRING, asking about each if QUERY-FLAG.
REPLACEMENTS is a string; a list of strings to use in turn, REPEAT-COUNT times
each; or (FUNCTION . DATA), where FUNCTION gets DATA and the count so far.
REGEXP-FLAG makes FROM-STRING a regexp, and unless it is `literal' lets the
replacement refer to it.  MAP stands in for `query-replace-map'.  See
`query-replace' for DELIMITED-FLAG, START, END, BACKWARD and
REGION-NONCONTIGUOUS-P.  Return nil if the user stopped it, or if nothing
was asked about."
  (let* ((case-fold-search (and case-fold-search
                                (or (not search-upper-case)
                                    (isearch-no-upper-case-p from-string regexp-flag))))
         (far (if backward start end))
         (job (replace--make-job
               :from from-string :regexp regexp-flag :delimited delimited-flag :backward backward
               :literal (memq regexp-flag '(nil literal)) :map (or map query-replace-map)
               :fixed-case (not (and case-replace case-fold-search))
               :replacer (replace--replacer replacements repeat-count)
               :limit (and far (copy-marker (if (and start end)
                                                (funcall (if backward #'min #'max) start end)
                                              far)))
               :parts (and region-noncontiguous-p
                           (mapcar (lambda (part)
                                     (cons (copy-marker (car part)) (copy-marker (cdr part))))
                                   (region-bounds)))
               :asking (and query-flag
                            (not (eq (and map (lookup-key map (vector last-input-event)))
                                     'automatic-all))))))
    (when-let* ((near (if backward end start)))
      (goto-char (if far (funcall (if backward #'max #'min) near far) near))
      (deactivate-mark))
    (push-mark nil query-flag)
    (undo-boundary)
    (unwind-protect
        (while (and (not (replace--stopped-p job)) (replace--next-match job))
          (if (replace--job-asking job)
              (replace--ask job)
            (replace--substitute job (replace--replacement job))))
      (replace-dehighlight))
    (unless unread-command-events
      (replace--report job))
    (or (memq (replace--job-outcome job) '(automatic-all exit-current))
        (and (not (replace--stopped-p job))
             (or (replace--job-visits job) (and query-flag (> (replace--job-count job) 0)))
             t))))

(provide 'replace-loop)
;;; replace-loop.el ends here
