;;; isearch-matching.el --- What counts as a match in incremental search  -*- lexical-binding: t -*-

;;; Commentary:

;; Choosing the function that searches, and dealing with matches in hidden text.
;; Replacing and lazy highlighting use these too.

;;; Code:

(require 'isearch-state)

(defvar isearch-opened-overlays nil
  "The overlays that have been opened for now to show a match.")

(defun isearch-no-upper-case-p (string regexp-flag)
  "Return non-nil if STRING has no capital letter.
With REGEXP-FLAG, one after a backslash does not count, but a class of one case does."
  (let ((case-fold-search nil))
    (not (string-match-p (if regexp-flag
                             (concat "\\`\\(?:\\\\.\\|[^\\]\\)*?"
                                     "\\(?:[[:upper:]]\\|\\[:\\(?:upp\\|low\\)er:]\\)")
                           "[[:upper:]]")
                         string))))

(defun isearch-symbol-regexp (string &optional lax)
  "Return a regexp for the symbols of STRING, with anything else between them.
With LAX, the last may be the start of a longer symbol."
  (let* ((gap (concat "\\(?:" (mapconcat (lambda (class) (format "\\s%c" class)) "-.()\"\\/$'<>!|"
                                         "\\|")
                      "\\)+"))
         (symbols (split-string string gap t)))
    (cond ((equal string "") "")
          ((null symbols) gap)
          (t (concat (if (string-match-p (concat "\\`" gap) string) gap "\\_<")
                     (mapconcat #'regexp-quote symbols gap)
                     (cond ((string-match-p (concat gap "\\'") string) gap)
                           ((not lax) "\\_>")))))))

(put 'word-search-regexp 'isearch-message-prefix "word ")
(put 'isearch-symbol-regexp 'isearch-message-prefix "symbol ")
(put 'char-fold-to-regexp 'isearch-message-prefix "char-fold ")

(defun isearch--lax-regexp-function-p ()
  "Return non-nil while the search string is being typed, so its end may be incomplete."
  (and isearch-mode
       (not isearch-nonincremental)
       isearch-cmds
       (/= (length isearch-string) (length (isearch--state-string (car isearch-cmds))))))

(defun isearch--regexp-for (string)
  "Return the regexp that this kind of search makes of STRING."
  (cond (isearch-regexp-function
         (let ((lax (isearch--lax-regexp-function-p)))
           (when lax
             (setq isearch-adjusted t))
           (funcall (if (functionp isearch-regexp-function)
                        isearch-regexp-function
                      #'word-search-regexp)
                    string lax)))
        (isearch-regexp string)
        (t (regexp-quote string))))

(defun isearch-search-fun-default ()
  "Return the function that searches as the isearch variables say."
  (lambda (string &optional bound noerror count)
    (let ((regexp (isearch--regexp-for string))
          (search-spaces-regexp (and (if isearch-regexp
                                         isearch-regexp-lax-whitespace
                                       isearch-lax-whitespace)
                                     search-whitespace-regexp)))
      (funcall (if isearch-forward #'re-search-forward #'re-search-backward)
               regexp bound noerror count))))

(defun isearch-search-fun ()
  "Return the function to search with.  See `isearch-search-fun-function'."
  (funcall (or isearch-search-fun-function #'isearch-search-fun-default)))

(defun isearch-search-string (string bound noerror)
  "Search for STRING as the isearch variables say.  BOUND and NOERROR are as usual."
  (when-let* ((found (funcall (isearch-search-fun) string bound noerror)))
    (when (and (markerp found) (not (eq (marker-buffer found) (current-buffer))))
      (switch-to-buffer (marker-buffer found)))
    (goto-char found)
    (point)))

(defun isearch--step (&optional bound)
  "Move one character in the direction of the search.  Return nil if already at BOUND."
  (let ((direction (if isearch-forward 1 -1)))
    (and (/= (point) (or bound (buffer-end direction)))
         (goto-char (+ (point) direction)))))

(defun isearch--find (string bound)
  "Move to the next match for STRING within BOUND that the filter accepts, and return point."
  (catch 'isearch--result
    (while (isearch-search-string string bound t)
      (let ((start (match-beginning 0))
            (end (match-end 0)))
        (cond ((save-match-data (funcall isearch-filter-predicate start end))
               (throw 'isearch--result (point)))
              ((and (= start end) (not (isearch--step bound)))
               (throw 'isearch--result nil)))))))

(defmacro isearch--define-lax-search (name function)
  "Define NAME as the search FUNCTION, with spaces matching `search-whitespace-regexp'."
  `(defun ,name (string &optional bound noerror count)
     ,(format "Like `%s', but spaces match `search-whitespace-regexp'." function)
     (let ((search-spaces-regexp search-whitespace-regexp))
       ,(if (memq function '(search-forward search-backward))
            `(,(intern (format "re-%s" function)) (regexp-quote string) bound noerror count)
          `(,function string bound noerror count)))))

(isearch--define-lax-search search-forward-lax-whitespace search-forward)
(isearch--define-lax-search search-backward-lax-whitespace search-backward)
(isearch--define-lax-search re-search-forward-lax-whitespace re-search-forward)
(isearch--define-lax-search re-search-backward-lax-whitespace re-search-backward)

;;;; Hidden text

(defun isearch-open-overlay-temporary (overlay)
  "Show the text that OVERLAY hides, in a way that can be undone."
  (if-let* ((toggle (overlay-get overlay 'isearch-open-invisible-temporary)))
      (funcall toggle overlay nil)
    (overlay-put overlay 'isearch-invisible (overlay-get overlay 'invisible))
    (overlay-put overlay 'invisible nil)))

(defun isearch--close-overlay (overlay)
  "Undo `isearch-open-overlay-temporary' for OVERLAY."
  (if-let* ((toggle (overlay-get overlay 'isearch-open-invisible-temporary)))
      (funcall toggle overlay t)
    (overlay-put overlay 'invisible (overlay-get overlay 'isearch-invisible))
    (overlay-put overlay 'isearch-invisible nil)))

(defun isearch-intersects-p (start0 end0 start1 end1)
  "Return non-nil if the text from START0 to END0 overlaps that from START1 to END1."
  (or (and (< start0 end1) (< start1 end0))
      (and (= start0 end0) (<= start1 start0 end1))))

(defun isearch-close-unnecessary-overlays (begin end)
  "Hide again whatever was opened and lies outside the text from BEGIN to END."
  (dolist (overlay isearch-opened-overlays)
    (unless (and (overlay-buffer overlay)
                 (isearch-intersects-p begin end (overlay-start overlay) (overlay-end overlay)))
      (setq isearch-opened-overlays (remq overlay isearch-opened-overlays))
      (isearch--close-overlay overlay))))

(defun isearch-open-necessary-overlays (overlay)
  "Open OVERLAY for good if point is in it."
  (when (and (overlay-buffer overlay) (< (overlay-start overlay) (point))
             (<= (point) (overlay-end overlay)))
    (funcall (overlay-get overlay 'isearch-open-invisible) overlay)))

(defun isearch-clean-overlays ()
  "Hide again what the search opened, except what point is in, which stays open."
  (let ((opened isearch-opened-overlays))
    (setq isearch-opened-overlays nil)
    (mapc #'isearch--close-overlay opened)
    (mapc #'isearch-open-necessary-overlays opened)))

(defun isearch--hiders (position)
  "Return the overlays that hide POSITION, or t if it is hidden and cannot be opened."
  (let ((hiders nil))
    (dolist (overlay (overlays-at position))
      (when (invisible-p (overlay-get overlay 'invisible))
        (push (and (overlay-get overlay 'isearch-open-invisible) overlay) hiders)))
    (or (invisible-p (get-text-property position 'invisible)) (and (memq nil hiders) t) hiders)))

(defun isearch-range-invisible (beg end)
  "Return non-nil if all the text from BEG to END is hidden and stays so.
When `search-invisible' is `open', open the overlays that hide it, if they allow that."
  (when (and (eq search-invisible 'open) isearch-hide-immediately)
    (isearch-close-unnecessary-overlays beg end))
  (let ((position beg)
        (openable nil)
        (stuck (not (memq search-invisible '(open can-be-opened)))))
    (while (and (< position end) (invisible-p position))
      (let ((hiders (isearch--hiders position)))
        (if (listp hiders) (setq openable (append hiders openable)) (setq stuck t)))
      (setq position (next-char-property-change position end)))
    (cond ((= beg end) nil)
          ((and stuck (>= position end)) (setq isearch-hidden t))
          ((and (eq search-invisible 'open) (not stuck))
           (dolist (overlay (delete-dups openable))
             (push overlay isearch-opened-overlays)
             (isearch-open-overlay-temporary overlay))))))

(defun isearch-filter-visible (beg end)
  "Return non-nil if the text from BEG to END may match, as `search-invisible' says."
  (and (not (text-property-not-all beg end 'inhibit-isearch nil))
       (or (eq search-invisible t) (not (isearch-range-invisible beg end)))))

(provide 'isearch-matching)
;;; isearch-matching.el ends here
