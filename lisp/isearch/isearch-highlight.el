;;; isearch-highlight.el --- Showing and counting matches  -*- lexical-binding: t -*-

;;; Commentary:

;; The current match is highlighted at once.  The others on the screen follow from an
;; idle timer, and the rest of the buffer is gone through in short slices after that.

;;; Code:

(require 'isearch-matching)

(defcustom search-highlight t
  "Non-nil means to highlight the current match of a search."
  :type 'boolean
  :group 'isearch)

(defcustom search-highlight-submatches t
  "Non-nil means to highlight the groups of a regexp match in faces of their own."
  :type 'boolean
  :group 'isearch)

(defgroup lazy-highlight nil
  "Highlighting the other matches of a search."
  :group 'isearch)

(defcustom isearch-lazy-highlight t
  "Non-nil means to highlight the other matches on the screen.
With `all-windows', they show in every window on the buffer."
  :type '(choice boolean (const all-windows)))

(defcustom isearch-lazy-count nil
  "Non-nil means that the prompt says which match this is, and of how many."
  :type 'boolean)

(defcustom lazy-count-prefix-format "%s/%s "
  "The format of the match's number and the total before the prompt, or nil."
  :type '(choice string (const nil)))

(defcustom lazy-count-suffix-format nil
  "The format of the match's number and the total after the search string, or nil."
  :type '(choice string (const nil)))

(defcustom lazy-highlight-cleanup t
  "Non-nil means that the highlighting of other matches goes when the search ends."
  :type 'boolean)

(defcustom lazy-highlight-initial-delay 0.25
  "The idle seconds before other matches of a short search string are highlighted."
  :type 'number)

(defcustom lazy-highlight-no-delay-length 3
  "The length of search string from which other matches are highlighted without delay."
  :type 'natnum)

(defcustom lazy-highlight-buffer nil
  "Non-nil means to highlight the matches that are off the screen too."
  :type 'boolean)

(defcustom lazy-highlight-interval 0
  "The seconds between slices of the work on matches that are off the screen."
  :type 'number)

(defcustom lazy-highlight-buffer-max-at-a-time 200
  "How many matches off the screen are dealt with before input is looked for, or nil for all."
  :type '(choice natnum (const nil)))

(defface isearch-group-1
  (face-spec-by-depth (88 (:background "#f000f0" :foreground "lightskyblue1")
                          (:background "palevioletred1" :foreground "brown4"))
                      (t :inherit isearch))
  "The face of the odd groups of the current match."
  :group 'isearch)

(defface isearch-group-2
  (face-spec-by-depth (88 (:background "#a000a0" :foreground "lightskyblue1")
                          (:background "palevioletred3" :foreground "brown4"))
                      (t :inherit isearch))
  "The face of the even groups of the current match."
  :group 'isearch)

;;;; The current match

(defvar isearch-face 'isearch "The face in which the current match is shown.")
(defvar isearch-overlay nil "The overlay on the current match.")
(defvar isearch-submatches-overlays nil "The overlays on the groups of the current match.")

(defun isearch--make-overlay (start end face priority)
  "Return a new overlay from START to END with FACE and PRIORITY."
  (let ((overlay (make-overlay start end)))
    (overlay-put overlay 'face face)
    (overlay-put overlay 'priority priority)
    overlay))

(defun isearch--highlight-groups (data)
  "Put overlays on the groups of the match DATA, and return them."
  (let ((overlays nil)
        (number 0))
    (while (cdr (setq data (cddr data)))
      (when (car data)
        (setq number (if (facep (format "isearch-group-%d" (1+ number))) (1+ number) 1))
        (push (isearch--make-overlay (car data) (cadr data)
                                     (intern (format "isearch-group-%d" number)) 1002)
              overlays)))
    overlays))

(defun isearch-highlight (beg end &optional match-data)
  "Highlight the current match, from BEG to END.  MATCH-DATA gives its groups."
  (isearch-dehighlight)
  (when search-highlight
    (setq isearch-overlay (isearch--make-overlay beg end isearch-face 1001))
    (when (and search-highlight-submatches isearch-regexp)
      (setq isearch-submatches-overlays (isearch--highlight-groups match-data)))))

(defun isearch-dehighlight ()
  "Remove the highlighting of the current match."
  (mapc #'delete-overlay (delq nil (cons isearch-overlay isearch-submatches-overlays)))
  (setq isearch-submatches-overlays nil))

;;;; The other matches

(defvar isearch-lazy-highlight-overlays nil "The overlays on the other matches.")
(defvar isearch-lazy-highlight-timer nil "The timer that will go on with the other matches.")
(defvar isearch-lazy-highlight-last-string nil "The string whose other matches are shown.")
(defvar isearch-lazy-highlight-start-limit nil "If non-nil, no earlier match is highlighted.")
(defvar isearch-lazy-highlight-end-limit nil "If non-nil, no later match is highlighted.")
(defvar isearch-lazy-count-current nil "The number of the current match, once counted.")
(defvar isearch-lazy-count-total nil "The number of matches, once counted.")
(defvar isearch-lazy-count-hash (make-hash-table)
  "The number of each match, by the position where the search leaves point.")

(defvar lazy-count-update-hook nil
  "Hook run when the matches have been counted.")

(eval-and-compile
  (defconst isearch--search-variables
    '(isearch-string isearch-regexp isearch-regexp-function isearch-case-fold-search
                     isearch-forward
                     isearch-lax-whitespace isearch-regexp-lax-whitespace isearch-invisible
                     isearch-search-fun-function isearch-filter-predicate)
    "The variables that decide what matches."))

(defmacro isearch--with-lazy-search (&rest body)
  "Evaluate BODY with the variables that decide what matches as `isearch--lazy-search' has them."
  (declare (indent 0))
  (let ((index 4))
    `(let ,(mapcar (lambda (variable) `(,variable (nth ,(setq index (1+ index))
                                                       isearch--lazy-search)))
                   isearch--search-variables)
       ,@body)))

(defvar isearch--lazy-search nil
  "What is being highlighted: (WINDOW BUFFER TICK START END . VALUES).
VALUES are those of `isearch--search-variables'.")

(defvar isearch--lazy-shown nil
  "The (START . END) of the text whose matches have overlays.")

(defvar isearch--lazy-resume nil
  "Where going through the whole buffer has got to, or nil if it is done.")

(defun isearch--cancel-lazy-timer ()
  "Stop any pending work on the other matches."
  (when isearch-lazy-highlight-timer
    (cancel-timer isearch-lazy-highlight-timer)
    (setq isearch-lazy-highlight-timer nil)))

(defun isearch--remove-lazy-overlays ()
  "Remove the overlays from the other matches."
  (mapc #'delete-overlay isearch-lazy-highlight-overlays)
  (setq isearch-lazy-highlight-overlays nil
        isearch--lazy-shown nil))

(defun lazy-highlight-cleanup (&optional force _procrastinate)
  "Stop highlighting other matches, and remove what there is.
Unless FORCE, that stays if the option `lazy-highlight-cleanup' is nil."
  (interactive '(t))
  (isearch--cancel-lazy-timer)
  (setq isearch--lazy-search nil
        isearch-lazy-highlight-last-string nil)
  (when (or force lazy-highlight-cleanup)
    (isearch--remove-lazy-overlays)))

(defun isearch-lazy-highlight-new-loop (&optional beg end)
  "Arrange for the other matches to be highlighted, if they lie between BEG and END."
  (let ((search `(,(selected-window) ,(current-buffer) ,(buffer-chars-modified-tick)
                  ,(or beg (point-min)) ,(or end (point-max))
                  ,@(mapcar #'symbol-value isearch--search-variables)))
        (delay 0))
    (isearch--cancel-lazy-timer)
    (unless (and isearch-lazy-highlight-last-string (equal search isearch--lazy-search))
      (when (< (length isearch-string) lazy-highlight-no-delay-length)
        (setq delay (if (equal isearch-string isearch-lazy-highlight-last-string)
                        0
                      lazy-highlight-initial-delay)))
      (isearch--remove-lazy-overlays)
      (clrhash isearch-lazy-count-hash)
      (setq isearch--lazy-search search
            isearch--lazy-resume (and (or isearch-lazy-count lazy-highlight-buffer) (nth 3 search))
            isearch-lazy-highlight-last-string isearch-string
            isearch-lazy-highlight-start-limit beg
            isearch-lazy-highlight-end-limit end
            isearch-lazy-count-current nil
            isearch-lazy-count-total nil))
    (unless (or executing-kbd-macro noninteractive isearch-error (equal isearch-string ""))
      (setq isearch-lazy-highlight-timer
            (run-with-idle-timer delay nil #'isearch-lazy-highlight-update)))))

(defun isearch-lazy-highlight-search (string bound)
  "Move to the next match for STRING before BOUND, without opening hidden text."
  (let ((case-fold-search isearch-case-fold-search)
        (search-invisible (if (eq isearch-invisible 'open) 'can-be-opened isearch-invisible))
        (isearch-adjusted isearch-adjusted)
        (isearch-hidden nil))
    (ignore-errors (isearch--find string bound))))

(defun isearch-lazy-highlight-match (mb me)
  "Highlight the match from MB to ME as one of the others."
  (let ((overlay (isearch--make-overlay mb me 'lazy-highlight 1000)))
    (unless (or (eq isearch-lazy-highlight 'all-windows) lazy-highlight-buffer)
      (overlay-put overlay 'window (car isearch--lazy-search)))
    (push overlay isearch-lazy-highlight-overlays)))

(defun isearch--visit-matches (start end limit visit)
  "Call VISIT with the bounds of each match from START to END, but at most LIMIT times.
Return where to go on from, or nil if there are no more."
  (save-excursion
    (save-match-data
      (goto-char start)
      (isearch--with-lazy-search
        (let ((isearch-forward t)
              (more t))
          (while (and more (not (eq limit 0)))
            (setq limit (and limit (1- limit))
                  more (and (isearch-lazy-highlight-search isearch-string end)
                            (if (= (match-beginning 0) (match-end 0))
                                (isearch--step end)
                              (funcall visit (match-beginning 0) (match-end 0))
                              t))))
          (and more (point)))))))

(defun isearch--highlight-window (window start end)
  "Highlight the matches from START to END that WINDOW shows."
  (let ((shown (cons (max start (window-start window)) (min end (window-end window t)))))
    (when (and isearch-lazy-highlight (not (equal shown isearch--lazy-shown))
               (not (and lazy-highlight-buffer isearch--lazy-shown)))
      (isearch--remove-lazy-overlays)
      (setq isearch--lazy-shown shown)
      (when (< (car shown) (cdr shown))
        ;; Far more than this can only be matches in text that is truncated or hidden.
        (isearch--visit-matches (car shown) (cdr shown)
                                (* (window-height window) (window-width window))
                                #'isearch-lazy-highlight-match)))))

(defun isearch--count-match (start end)
  "Count the match from START to END, and highlight it if it is off the screen and should be."
  (puthash (if (nth 9 isearch--lazy-search) end start)
           (1+ (hash-table-count isearch-lazy-count-hash)) isearch-lazy-count-hash)
  (when (and lazy-highlight-buffer isearch--lazy-shown
             (or (< start (car isearch--lazy-shown)) (> end (cdr isearch--lazy-shown))))
    (isearch-lazy-highlight-match start end)))

(defun isearch--number-current-match ()
  "Set `isearch-lazy-count-current' for the match at point, if the count is complete."
  (when isearch-lazy-count-total
    (let ((number (gethash (point) isearch-lazy-count-hash 0)))
      (setq isearch-lazy-count-current
            (if (or isearch-forward (= number 0))
                number
              (- isearch-lazy-count-total number -1))))))

(defun isearch-lazy-highlight-buffer-update ()
  "Go on through the matches in the whole buffer, until input arrives."
  (while (and isearch--lazy-resume (not (input-pending-p)))
    (setq isearch--lazy-resume
          (isearch--visit-matches isearch--lazy-resume
                                  (min (point-max) (nth 4 isearch--lazy-search))
                                  lazy-highlight-buffer-max-at-a-time #'isearch--count-match))
    (cond (isearch--lazy-resume
           (when (> lazy-highlight-interval 0)
             (sit-for lazy-highlight-interval)))
          (isearch-lazy-count
           (setq isearch-lazy-count-total (hash-table-count isearch-lazy-count-hash))
           (isearch--number-current-match)
           (when isearch-mode
             (funcall (or isearch-message-function #'isearch-message)))
           (run-hooks 'lazy-count-update-hook)))))

(defun isearch-lazy-highlight-update ()
  "Highlight the other matches on the screen, and then deal with the rest."
  (setq isearch-lazy-highlight-timer nil)
  (pcase-let ((`(,window ,buffer ,_ ,start ,end) isearch--lazy-search))
    (when (and (window-live-p window) (eq (window-buffer window) buffer))
      (with-current-buffer buffer
        (redisplay)
        (isearch--highlight-window window start end)
        (when isearch--lazy-resume
          (redisplay)
          (isearch-lazy-highlight-buffer-update))))))

(defun isearch-lazy-count-format (&optional suffix-p)
  "Return the count of matches for before the prompt, or with SUFFIX-P for after it."
  (let ((format (if suffix-p lazy-count-suffix-format lazy-count-prefix-format)))
    (if (and format isearch-lazy-count isearch-lazy-count-current (not isearch-error)
             (not isearch-suspended))
        (format format
                (if (or isearch-forward (eq isearch-lazy-count-current 0))
                    isearch-lazy-count-current
                  (- isearch-lazy-count-total isearch-lazy-count-current -1))
                isearch-lazy-count-total)
      "")))

(provide 'isearch-highlight)
;;; isearch-highlight.el ends here
