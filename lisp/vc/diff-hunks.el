;;; diff-hunks.el --- Finding, editing and applying hunks  -*- lexical-binding: t -*-

;;; Commentary:

;; Motion knows the unified, context and normal formats; the rest needs the unified one.

;;; Code:

(require 'diff-refine)

(defconst diff-hunk-header-re-unified
  "^@@ -\\([0-9]+\\)\\(?:,\\([0-9]+\\)\\)? \\+\\([0-9]+\\)\\(?:,\\([0-9]+\\)\\)? @@"
  "A regexp for a unified hunk's header.  Its groups are the start and length of each side.")

(defconst diff-hunk-header-re
  (concat diff-hunk-header-re-unified "\\|^\\*\\{15\\}\\|^[0-9,]+[acd][0-9,]+$")
  "A regexp for the header of a hunk in any format.")

(defconst diff-file-header-re "^\\(?:--- .+\n\\+\\+\\+ \\|\\*\\*\\* .+\n--- \\).+\n[@*]"
  "A regexp for the lines that name the two files.")

(defconst diff--change-regexp
  (rx-let ((lines (n mark) (group-n n (+ mark (* nonl) "\n") (? "\\" (* nonl) "\n"))))
    (rx bol (or (seq (lines 1 "-") (? (lines 2 "+"))) (lines 2 "+"))))
  "A regexp for a run of removed lines, in group 1, and then of added ones, in group 2.")

(defcustom diff-advance-after-apply-hunk t
  "Non-nil means to move to the next hunk after applying one." :type 'boolean :group 'diff-mode)

(defcustom diff-jump-to-old-file nil
  "Non-nil means that the source of a hunk is the old file." :type 'boolean :group 'diff-mode)

(defvar-local diff-vc-backend nil "The version control system that made this diff, or nil.")
(defvar-local diff-vc-revisions nil "The two revisions that this diff compares, or nil.")

;;;; Motion

(defun diff--count (group)
  "Return the length of a side, which GROUP of the unified header just matched gives."
  (string-to-number (or (match-string group) "1")))

(defun diff-end-of-hunk (&optional _style _donttrustheader)
  "Move from the header of a hunk to its end, and return that."
  (if (looking-at diff-hunk-header-re-unified)
      (let ((old (diff--count 2)) (new (diff--count 4)))
        (forward-line)
        (while (if (> (+ old new) 0) (looking-at-p "[-+ \\\n]") (eq (char-after) ?\\))
          (unless (memq (char-after) '(?+ ?\\)) (setq old (1- old)))
          (unless (memq (char-after) '(?- ?\\)) (setq new (1- new)))
          (forward-line)))
    (while (and (= (forward-line) 0)
                (looking-at-p "[-+!<> \\] \\|---$\\|\\(?:\\*\\*\\*\\|---\\) [0-9,]+ [-*]"))))
  (point))

(defun diff-beginning-of-hunk (&optional try-harder)
  "Move to the header of this hunk, and return that.  With TRY-HARDER, between hunks go on."
  (let* ((origin (point))
         (start (save-excursion (end-of-line) (re-search-backward diff-hunk-header-re nil t)))
         (inside (and start (save-excursion (goto-char start) (< origin (diff-end-of-hunk))))))
    (goto-char (or (and try-harder (not inside) (re-search-forward diff-hunk-header-re nil t)
                        (match-beginning 0))
                   start
                   (error "Can't find the beginning of the hunk")))))

(defun diff-bounds-of-hunk ()
  "Return the list (START END) of the hunk at point."
  (save-excursion (list (diff-beginning-of-hunk t) (diff-end-of-hunk))))

(defun diff--move (regexp count noun)
  "Move to the COUNTth next match for REGEXP, which starts a NOUN."
  (goto-char (save-excursion
               (if (> count 0) (end-of-line) (forward-line 0))
               (if (re-search-forward regexp nil t count)
                   (match-beginning 0)
                 (user-error "No %s %s" (if (> count 0) "next" "previous") noun)))))

(defun diff-hunk-next (&optional count)
  "Move to the next hunk, or the COUNTth."
  (interactive "p")
  (diff--move diff-hunk-header-re (or count 1) "hunk"))

(defun diff-hunk-prev (&optional count)
  "Move to the previous hunk, or the COUNTth."
  (interactive "p")
  (diff-hunk-next (- (or count 1))))

(defun diff-file-next (&optional count)
  "Move to the next file, or the COUNTth."
  (interactive "p")
  (diff--move diff-file-header-re (or count 1) "file"))

(defun diff-file-prev (&optional count)
  "Move to the previous file, or the COUNTth."
  (interactive "p")
  (diff-file-next (- (or count 1))))

(defun diff-beginning-of-file ()
  "Move to the lines that name the files of the hunk at point."
  (diff-beginning-of-hunk t)
  (forward-line)
  (diff-file-prev))

(defun diff-end-of-file ()
  "Move to the end of the last hunk of this file."
  (diff-beginning-of-hunk t)
  (while (progn (diff-end-of-hunk) (looking-at-p diff-hunk-header-re))))

(defun diff-bounds-of-file ()
  "Return the list (START END) of the part of the patch for this file."
  (list (save-excursion
          (diff-beginning-of-file)
          (while (and (not (bobp))
                      (save-excursion
                        (forward-line -1)
                        (looking-at-p
                         "diff \\|[iI]ndex\\|===\\|new \\|old \\|deleted \\|rename ")))
            (forward-line -1))
          (point))
        (save-excursion (diff-end-of-file) (point))))

;;;; Editing

(defun diff-file-kill ()
  "Kill the part of the patch for this file."
  (interactive)
  (let ((inhibit-read-only t)) (apply #'kill-region (diff-bounds-of-file))))

(defun diff-hunk-kill ()
  "Kill this hunk, and the file's header too if it has no other."
  (interactive)
  (let ((hunk (diff-bounds-of-hunk))
        (inhibit-read-only t))
    (if (ignore-errors (save-excursion (diff-beginning-of-file)
                                       (and (= (pos-bol 3) (car hunk))
                                            (= (cadr hunk) (cadr (diff-bounds-of-file))))))
        (diff-file-kill)
      (apply #'kill-region hunk))))

(defun diff-restrict-view (&optional arg)
  "Narrow to this hunk, or with ARG, to this file."
  (interactive "P")
  (apply #'narrow-to-region (if arg (diff-bounds-of-file) (diff-bounds-of-hunk))))

(defun diff--side (start end new)
  "Return the old text of the lines of a hunk from START to END; or if NEW, the new."
  (let ((other (if new ?- ?+)) pieces)
    (save-excursion
      (goto-char start)
      (while (< (point) end)
        (unless (memq (char-after) (list other ?\\))
          (push (buffer-substring-no-properties (min (1+ (point)) (pos-eol)) (pos-eol)) pieces)
          (unless (eq (char-after (pos-bol 2)) ?\\) (push "\n" pieces)))
        (forward-line)))
    (apply #'concat (nreverse pieces))))

(defun diff--line-count (start end new)
  "Return how many lines from START to END are on the old side; or if NEW, on the new."
  (how-many (if new "^[+ \n]" "^[- \n]") start end))

(defun diff--unified-header ()
  "Match the header of the hunk at point, which must be unified."
  (unless (looking-at diff-hunk-header-re-unified)
    (user-error "This needs a diff in the unified format")))

(defun diff--header (old new start end)
  "Return a header for the lines from START to END, whose sides start at the lines OLD and NEW."
  (save-match-data
    (format "@@ -%d,%d +%d,%d @@" old (diff--line-count start end nil)
            new (diff--line-count start end t))))

(defun diff-fixup-modifs (start end)
  "Correct the line counts in the headers of the hunks from START to END."
  (interactive (if (use-region-p) (list (region-beginning) (region-end))
                 (list (point-min) (point-max))))
  (save-excursion
    (let ((inhibit-read-only t))
      (goto-char end)
      (while (re-search-backward diff-hunk-header-re-unified start t)
        (let* ((last (save-excursion
                       (while (and (= (forward-line) 0) (looking-at-p "[-+ \\]")
                                   (not (looking-at-p diff-file-header-re))
                                   (not (looking-at-p "-- $"))))
                       (point)))
               (header (diff--header (diff--count 1) (diff--count 3) (pos-bol 2) last)))
          (unless (equal header (match-string 0)) (save-excursion (replace-match header t t))))))))

(defun diff-split-hunk ()
  "Split this hunk in two at the start of this line."
  (interactive)
  (pcase-let ((`(,start ,end) (diff-bounds-of-hunk))
              (split (pos-bol))
              (inhibit-read-only t))
    (goto-char start)
    (diff--unified-header)
    (let* ((old (diff--count 1)) (new (diff--count 3)) (body (pos-bol 2)))
      (unless (< body split end) (user-error "Can't split a hunk at its edge"))
      (goto-char split)
      (insert (diff--header (+ old (diff--line-count body split nil))
                            (+ new (diff--line-count body split t)) split end)
              "\n")
      (save-excursion (goto-char start)
                      (diff--unified-header)
                      (replace-match (diff--header old new body split) t t)))))

(defun diff-reverse-direction (start end)
  "Exchange the old and new sides of the patch from START to END."
  (interactive (if (use-region-p) (list (region-beginning) (region-end))
                 (list (point-min) (point-max))))
  (save-excursion
    (with-restriction start end
      (let ((inhibit-read-only t)
            (lines (lambda (from to text) (replace-regexp-in-string from to (or text "") t t))))
        (goto-char start)
        (while (re-search-forward
                "^--- \\(.*\\)\n\\+\\+\\+ \\(.*\\)\\|^@@ -\\(\\S-+\\) \\+\\(\\S-+\\)" nil t)
          (if (match-beginning 1)
              (replace-match "--- \\2\n+++ \\1" t)
            (let ((last (save-match-data
                          (save-excursion (forward-line 0) (copy-marker (diff-end-of-hunk))))))
              (replace-match "@@ -\\4 +\\3" t)
              (while (re-search-forward diff--change-regexp last t)
                (replace-match (concat (funcall lines "^\\+" "-" (match-string 2))
                                       (funcall lines "^-" "+" (match-string 1)))
                               t t))
              (goto-char (max (point) last)))))))))

;;;; The source

(defun diff--unquote (name)
  "Return the file NAME of a header, without the quoting that Git gives to odd ones."
  (if (string-prefix-p "\"" name) (decode-coding-string (read name) 'utf-8) name))

(defun diff-hunk-file-names (&optional old)
  "Return the names that the header gives this hunk's file; the old one first if OLD."
  (save-excursion
    (diff-beginning-of-file)
    (looking-at "... \\([^\t\n]+\\).*\n... \\([^\t\n]+\\)")
    (remove "/dev/null" (mapcar #'diff--unquote
                                (mapcar #'match-string-no-properties (if old '(1 2) '(2 1)))))))

(defun diff-find-file-name (&optional old noprompt _prefix)
  "Return the file that this hunk is about, the old one if OLD.  Unless NOPROMPT, ask if need be."
  (let ((names (without-restriction (diff-hunk-file-names old))))
    (or (seq-some (lambda (name)
                    (when (string-match-p "\\`[abiw]/" name)
                      (when (or diff-vc-backend (not (file-exists-p name)))
                        (setq name (substring name 2))))
                    (while (and name (not (file-regular-p name)))
                      (setq name (and (string-match "/+" name) (substring name (match-end 0)))))
                    name)
                  names)
        (and (not noprompt)
             (read-file-name (format "Use file %s: " (car names)) nil nil t)))))

(defun diff--nearest (text line)
  "Return the start of the lines that are TEXT and nearest to LINE in this buffer, or nil."
  (goto-char (point-min))
  (forward-line (1- line))
  (let ((expected (point)) (case-fold-search nil) best)
    (if (equal text "")
        expected
      (goto-char (point-min))
      (while (search-forward text nil t)
        (goto-char (match-beginning 0))
        (when (and (bolp) (or (string-suffix-p "\n" text) (= (match-end 0) (point-max)))
                   (or (not best) (< (abs (- (point) expected)) (abs (- best expected)))))
          (setq best (point)))
        (forward-line))
      best)))

(defun diff--locate (old-file reverse)
  "Find this hunk in its file, the old one if OLD-FILE; with REVERSE, exchange its sides.
Return (BUFFER POSITION FROM TO APPLIED).  FROM is the text at POSITION, which is
nil if neither side is there, and TO is the other side.  APPLIED means FROM is the new."
  (save-excursion
    (pcase-let* ((`(,start ,end) (diff-bounds-of-hunk))
                 (buffer (find-file-noselect (diff-find-file-name old-file))))
      (goto-char start)
      (diff--unified-header)
      (let* ((line (lambda (group)
                     (+ (diff--count group) (if (= (diff--count (1+ group)) 0) 1 0))))
             (lines (list (funcall line 1) (funcall line 3)))
             (sides (list (diff--side (pos-bol 2) end nil) (diff--side (pos-bol 2) end t))))
        (when reverse (setq lines (reverse lines) sides (reverse sides)))
        (pcase-let ((`(,from ,to) sides)
                    (`(,before ,after) (with-current-buffer buffer
                                         (save-excursion
                                           (without-restriction
                                             (seq-mapn #'diff--nearest sides lines))))))
          ;; When one side holds the other, finding the shorter proves nothing.
          (if (and after (or (not before) (and (> (length to) (length from))
                                               (<= after before (+ after (length to))))))
              (list buffer after to from t)
            (list buffer before from to nil)))))))

(defun diff-goto-source (&optional other-file event)
  "Go to the line of the source that point, or the mouse EVENT, is on.
With OTHER-FILE, use the other of the two files."
  (interactive (list current-prefix-arg last-input-event))
  (when (consp event) (posn-set-point (event-end event)))
  (pcase-let* ((old (xor other-file diff-jump-to-old-file))
               (`(,buffer ,position ,_ ,_ ,applied) (diff--locate old nil))
               (column (max 0 (- (point) (pos-bol) 1)))
               (here (pos-bol))
               (`(,line . ,offset)
                (save-excursion
                  (diff-beginning-of-hunk t)
                  (diff--unified-header)
                  (cons (diff--count (if old 1 3))
                        (diff--line-count (pos-bol 2) (max here (pos-bol 2))
                                          (if position applied (not old)))))))
    (pop-to-buffer buffer)
    (widen)
    (goto-char (or position (point-min)))
    (forward-line (+ offset (if position 0 (1- line))))
    (goto-char (min (pos-eol) (+ (point) column)))))

(defun diff-test-hunk (&optional reverse)
  "Say whether this hunk can be applied, or with REVERSE, undone."
  (interactive "P")
  (pcase-let ((`(,_ ,position ,_ ,_ ,applied) (diff--locate nil reverse)))
    (message (cond ((not position) "Hunk text not found")
                   ((xor applied reverse) "Hunk already applied")
                   (t "Hunk not yet applied")))))

(defun diff-apply-hunk (&optional reverse)
  "Apply this hunk to the buffer of its file, or with REVERSE, undo it."
  (interactive "P")
  (pcase-let ((`(,buffer ,position ,from ,to ,applied) (diff--locate nil reverse)))
    (unless position (user-error "Can't find the text to patch"))
    (when (or (not applied)
              (y-or-n-p (if reverse "Hunk hasn't been applied yet; apply it now? "
                          "Hunk has already been applied; undo it? ")))
      (with-current-buffer buffer
        (without-restriction
          (goto-char position)
          (delete-char (length from))
          (insert to)))
      (set-window-point (display-buffer buffer) position)
      (message (if (xor applied reverse) "Hunk undone" "Hunk applied"))
      (when diff-advance-after-apply-hunk
        (diff-beginning-of-hunk t)
        (ignore-error user-error (diff-hunk-next))))))

(provide 'diff-hunks)
;;; diff-hunks.el ends here
