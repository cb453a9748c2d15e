;;; occur.el --- Listing the lines that match a regexp  -*- lexical-binding: t -*-

;;; Commentary:

;; Each source is first searched into a list of hits, one for each line or run of lines
;; with matches.  Those are then written out, with their context if that is wanted.

;;; Code:

(require 'occur-mode)
(eval-when-compile (require 'cl-lib))

;;;###autoload
(defcustom occur-hook nil
  "Hook run when `occur' has listed some matches."
  :type 'hook
  :group 'matching)

;;;###autoload
(defcustom list-matching-lines-default-context-lines 0
  "How many lines `occur' shows around each match; if negative, only before it."
  :type 'integer
  :group 'matching)

;;;###autoload
(defcustom list-matching-lines-face 'match
  "The face of the matches that `occur' lists."
  :type 'face
  :group 'matching)

;;;###autoload
(defcustom list-matching-lines-buffer-name-face 'underline
  "The face of the heading for each buffer, or nil for no headings."
  :type '(choice face (const nil))
  :group 'matching)

;;;###autoload
(defcustom list-matching-lines-prefix-face 'shadow
  "The face of the line numbers that `occur' shows."
  :type 'face
  :group 'matching)

(defcustom list-matching-lines-jump-to-current-line nil
  "Non-nil means that point in the list starts at the first match after point in the source."
  :type 'boolean
  :group 'matching)

(defcustom occur-excluded-properties
  '(read-only invisible intangible field mouse-face help-echo local-map keymap yank-handler
    follow-link)
  "The text properties that are not copied into the list, or t for all."
  :type '(choice (const t) (repeat symbol))
  :group 'matching)

(defvar occur-collect-regexp-history '("\\1")
  "The history of the templates for collecting matches.")

(defvar occur--case-fold nil
  "Whether the list being made ignores case, whatever each source would do.")

(cl-defstruct (occur--hit (:constructor occur--make-hit (line start end)) (:copier nil))
  line start end matches)

(defmacro occur--in-source (source &rest body)
  "Evaluate BODY at the start of SOURCE, a buffer or overlay, with `limit' bound to its end."
  (declare (indent 1))
  `(with-current-buffer (occur--source-buffer ,source)
     (save-excursion
       (goto-char (if (overlayp ,source) (overlay-start ,source) (point-min)))
       (let ((limit (if (overlayp ,source) (overlay-end ,source) (point-max))))
         ,@body))))

(defun occur--each-match (regexp limit function)
  "Call FUNCTION after each match for REGEXP between point and LIMIT."
  (while (and (< (point) limit)
              (let ((case-fold-search occur--case-fold)) (re-search-forward regexp limit t))
              ;; There is no line after the final newline.
              (not (and (= (match-beginning 0) (point-max)) (bolp))))
    (let ((next (max (point) (1+ (match-beginning 0)))))
      (funcall function)
      (goto-char next))))

(defun occur--find-hits (regexp source)
  "Return the hits for REGEXP in SOURCE, in order."
  (occur--in-source source
    (let ((hits nil)
          (counted (pos-bol))
          (line (line-number-at-pos)))
      (occur--each-match
       regexp limit
       (lambda ()
         (let ((match (cons (match-beginning 0) (match-end 0)))
               (end (pos-eol)))
           (unless (and hits (<= (car match) (occur--hit-end (car hits))))
             (goto-char (car match))
             (setq line (+ line (count-lines counted (pos-bol)))
                   counted (pos-bol))
             (push (occur--make-hit line counted end) hits))
           (setf (occur--hit-end (car hits)) end)
           (push match (occur--hit-matches (car hits))))))
      (nreverse hits))))

;;;; Writing the list

(defun occur-engine-line (beg end &optional keep-props)
  "Return the text from BEG to END, highlighted and with its properties if KEEP-PROPS."
  (if (not keep-props)
      (buffer-substring-no-properties beg end)
    (when font-lock-mode
      (font-lock-ensure beg end))
    (let ((text (buffer-substring beg end)))
      (remove-list-of-text-properties 0 (length text) occur-excluded-properties text)
      text)))

(defun occur--line-text (start end)
  "Return the source text from START to END as the list shows it."
  (occur-engine-line start end (listp occur-excluded-properties)))

(defun occur--prefix (line)
  "Return what stands before a listed line, with the number LINE if that is non-nil."
  (propertize (if line (format "%7d:" line) "       :")
              'font-lock-face list-matching-lines-prefix-face 'occur-prefix t
              'read-only t 'front-sticky t 'rear-nonsticky t))

(defun occur--hit-text (hit)
  "Return the lines of HIT, which is in the current buffer, as the list shows them."
  (let* ((start (occur--hit-start hit))
         (text (occur--line-text start (occur--hit-end hit)))
         (matches (reverse (occur--hit-matches hit)))
         (number (occur--hit-line hit)))
    (pcase-dolist (`(,from . ,to) matches)
      (put-text-property (- from start) (- to start) 'occur-match t text)
      (add-face-text-property (- from start) (- to start) list-matching-lines-face nil text))
    (mapconcat
     (lambda (line)
       (let* ((end (+ start (length line)))
              (targets (mapcar (lambda (match)
                                 (cons (copy-marker (car match)) (copy-marker (cdr match))))
                               (or (seq-filter (lambda (match) (<= start (car match) end)) matches)
                                   (list (cons start start)))))
              (prefix (occur--prefix number)))
         ;; An empty match has no text of its own by which motion could find it.
         (unless (text-property-any 0 (length line) 'occur-match t line)
           (put-text-property 1 (length prefix) 'occur-match t prefix))
         (setq start (1+ end) number nil)
         (concat (propertize (concat prefix line) 'occur-target targets 'mouse-face 'highlight
                             'follow-link t 'help-echo "mouse-2: go to this occurrence")
                 (propertize "\n" 'occur-target targets))))
     (split-string text "\n") "")))

(defun occur--context-text (start end)
  "Return the whole lines from START to END, as context."
  (let ((lines nil))
    (goto-char start)
    (while (< (point) end)
      (push (concat (occur--prefix nil) (occur--line-text (point) (pos-eol)) "\n") lines)
      (forward-line 1))
    (apply #'concat (nreverse lines))))

(defun occur--source-text (hits context)
  "Return the strings that list HITS of the current buffer, with CONTEXT lines."
  (let ((parts nil)
        (shown nil))
    (while hits
      (let* ((hit (pop hits))
             (before (progn (goto-char (occur--hit-start hit)) (pos-bol (- 1 (abs context)))))
             (below (progn (goto-char (occur--hit-end hit)) (pos-bol 2)))
             (after (min (pos-bol (+ 2 (max context 0)))
                         (if hits (occur--hit-start (car hits)) (point-max)))))
        (when (and shown (<= shown before) (< before (occur--hit-start hit)))
          (push "-------\n" parts))
        (push (occur--context-text (max before (or shown before)) (occur--hit-start hit)) parts)
        (push (occur--hit-text hit) parts)
        (push (occur--context-text below after) parts)
        (setq shown (max below after))))
    (nreverse parts)))

(defun occur--match-count (hits)
  "Return the number of matches in HITS."
  (apply #'+ (mapcar (lambda (hit) (length (occur--hit-matches hit))) hits)))

(defun occur--count-text (hits)
  "Return words that say how many matches HITS have, and on how many lines."
  (let ((matches (occur--match-count hits))
        (lines (length hits)))
    (concat (format "%d match%s" matches (if (= matches 1) "" "es"))
            (unless (= matches lines)
              (format " in %d line%s" lines (if (= lines 1) "" "s"))))))

(defun occur-regexp-descr (regexp)
  "Return the words that name REGEXP in a heading."
  (format " for \"%s\"" (substring-no-properties regexp)))

(defun occur--insert-heading (text &rest properties)
  "Insert the heading TEXT, with PROPERTIES, unless headings are turned off."
  (when list-matching-lines-buffer-name-face
    (insert (apply #'propertize text 'face list-matching-lines-buffer-name-face 'read-only t
                   'front-sticky t 'rear-nonsticky t properties))))

(defun occur--insert-list (regexp results context)
  "Insert the list of RESULTS for REGEXP, with CONTEXT lines.  A result is (SOURCE . HITS)."
  (when (cdr results)
    (occur--insert-heading (format "%s total%s:\n"
                                   (occur--count-text (mapcan #'cdr (copy-tree results)))
                                   (occur-regexp-descr regexp))))
  (pcase-dolist (`(,source . ,hits) results)
    (when hits
      (let ((buffer (occur--source-buffer source)))
        (occur--insert-heading
         (format "%s%s in buffer: %s%s\n" (occur--count-text hits)
                 (if (cdr results) "" (occur-regexp-descr regexp)) (buffer-name buffer)
                 (if (overlayp source)
                     (format " within region: %d-%d" (overlay-start source) (overlay-end source))
                   ""))
         'occur-title buffer)
        (mapc #'insert (with-current-buffer buffer
                         (save-excursion (occur--source-text hits context))))))))

(defun occur--insert-collection (regexp sources template)
  "Insert TEMPLATE, filled in, for each match for REGEXP in SOURCES.  Return their number."
  (let ((lines nil))
    (dolist (source sources)
      (occur--in-source source
        (occur--each-match regexp limit
                           (lambda () (push (match-substitute-replacement template t) lines)))))
    (dolist (line (reverse lines) (length lines))
      (insert line (if (string-suffix-p "\n" line) "" "\n")))))

(defun occur--go-to-line-after (origin)
  "Move in the list to the first line that lists a match at or after the marker ORIGIN."
  (while (and (not (eobp))
              (let ((target (occur--targets-start (get-text-property (point) 'occur-target))))
                (not (and target (eq (marker-buffer target) (marker-buffer origin))
                          (>= target origin)))))
    (forward-line 1)))

(defun occur--fill (regexp nlines sources)
  "Fill this buffer for REGEXP, NLINES and SOURCES as `occur-1' takes them.  Count the matches."
  (let ((inhibit-read-only t)
        (buffer-undo-list t))
    (erase-buffer)
    (prog1 (if (stringp nlines)
               (occur--insert-collection regexp sources nlines)
             (let ((results (mapcar (lambda (source)
                                      (cons source (occur--find-hits regexp source)))
                                    sources)))
               (occur--insert-list regexp results
                                   (or nlines list-matching-lines-default-context-lines))
               (apply #'+ (mapcar (lambda (result) (occur--match-count (cdr result))) results))))
      (goto-char (point-min))
      (set-buffer-modified-p nil))))

;;;###autoload
(defun occur-1 (regexp nlines bufs &optional buf-name)
  "List the matches for REGEXP in BUFS in the buffer BUF-NAME, by default *Occur*.
BUFS are buffers, or overlays on the parts to search.  See `occur' for NLINES."
  (when (equal regexp "")
    (error "Occur doesn't work with the empty regexp"))
  (let* ((name (or buf-name "*Occur*"))
         (sources (seq-filter (lambda (source)
                                (buffer-live-p (occur--source-buffer source))) bufs))
         (fold (and case-fold-search (or (not search-upper-case)
                                         (isearch-no-upper-case-p regexp t))))
         (directory default-directory)
         (origin (copy-marker (pos-bol))))
    (when (memq (get-buffer name) (mapcar #'occur--source-buffer sources))
      (with-current-buffer name (rename-uniquely)))
    (with-current-buffer (get-buffer-create name)
      (setq default-directory directory)
      (if (stringp nlines) (fundamental-mode) (occur-mode))
      (setq buffer-read-only (not (stringp nlines)))
      (let ((count (let ((occur--case-fold fold)) (occur--fill regexp nlines sources))))
        (message "Searched %d buffer%s; %s match%s%s" (length sources) (if (cdr sources) "s" "")
                 (if (= count 0) "no" count) (if (= count 1) "" "es") (occur-regexp-descr regexp))
        (if (= count 0)
            (kill-buffer)
          (setq occur-revert-arguments (list regexp nlines bufs)
                next-error-last-buffer (current-buffer))
          (when list-matching-lines-jump-to-current-line
            (occur--go-to-line-after origin))
          (when-let* ((window (display-buffer (current-buffer))))
            (set-window-point window (point)))
          (run-hooks 'occur-hook))))))

;;;; Commands

;;;###autoload
(defun occur-read-primary-args ()
  "Read the REGEXP and NLINES arguments of `occur'."
  (let* ((collecting (consp current-prefix-arg))
         (regexp (read-regexp (if collecting
                                  "Collect strings matching regexp"
                                "List lines matching regexp")
                              'regexp-history-last)))
    (list regexp
          (cond ((not collecting) (and current-prefix-arg
                                       (prefix-numeric-value current-prefix-arg)))
                ((= (regexp-opt-depth regexp) 0) "\\&")
                (t (read-regexp "Regexp to collect" (car occur-collect-regexp-history)
                                'occur-collect-regexp-history))))))

;;;###autoload
(defun occur (regexp &optional nlines region)
  "List the lines of this buffer that match REGEXP, in the buffer *Occur*.
NLINES is how many lines to show around each, or if negative, before it.
If it is a string, as with a plain prefix argument, collect just that for each
match, filled in as by `replace-match'.  REGION, a list of (START . END), says
which parts to search; interactively it is the active region."
  (interactive (append (occur-read-primary-args) (and (use-region-p) (list (region-bounds)))))
  (occur-1 regexp nlines (or (mapcar (lambda (part) (make-overlay (car part) (cdr part))) region)
                             (list (current-buffer)))))

;;;###autoload (defalias 'list-matching-lines #'occur)
;;;###autoload (define-key search-map "o" #'occur)

;;;###autoload
(defun multi-occur (bufs regexp &optional nlines)
  "List the lines of the buffers BUFS that match REGEXP.  See `occur' for NLINES."
  (interactive
   (let ((names (list (read-buffer "First buffer to search: " (current-buffer) t))))
     (while (not (equal (car (push (read-buffer "Next buffer to search (RET to end): " nil t)
                                   names))
                        "")))
     (cons (mapcar #'get-buffer (nreverse (cdr names))) (occur-read-primary-args))))
  (occur-1 regexp nlines bufs))

;;;###autoload
(defun multi-occur-in-matching-buffers (bufregexp regexp &optional allbufs)
  "List the lines that match REGEXP in the buffers whose file names match BUFREGEXP.
With ALLBUFS, the prefix argument, it is their own names that must match."
  (interactive
   (list (read-regexp (format "List lines in buffers whose %s match regexp"
                              (if current-prefix-arg "names" "filenames")))
         (read-regexp "List lines matching regexp" 'regexp-history-last)
         current-prefix-arg))
  (occur-1 regexp nil
           (seq-filter (lambda (buffer)
                         (when-let* ((name (if allbufs (buffer-name buffer)
                                             (buffer-file-name buffer))))
                           (string-match-p bufregexp name)))
                       (buffer-list))))

(provide 'occur)
;;; occur.el ends here
