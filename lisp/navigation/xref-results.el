;;; xref-results.el --- The buffer that lists cross-references  -*- lexical-binding: t -*-

;;; Commentary:

;; Items are listed by group; the commands here move over, visit and edit them.

;;; Code:

(require 'xref-items)
(require 'next-error)

(defface xref-file-header '((t :inherit success)) "The face of a group's heading." :group 'xref)

(defface xref-line-number '((t :inherit font-lock-keyword-face))
  "The face of line numbers in a list of references." :group 'xref)

(defcustom xref-after-jump-hook '(recenter xref-pulse-momentarily)
  "Hook run after going to a cross-reference." :type 'hook :group 'xref)

(defcustom xref-after-update-hook nil
  "Hook run after listing cross-references." :type 'hook :group 'xref)

(defcustom xref-file-name-display 'project-relative
  "How groups name their files: `abs', `nondirectory' or `project-relative'."
  :type 'symbol :group 'xref)

(defconst xref-buffer-name "*xref*" "The name of the buffer that lists cross-references.")
(defvar xref-current-item nil "The item being visited, for `xref-after-jump-hook'.")
(defvar-local xref--fetcher nil "The function that returns this list's items.")
(defvar-local xref--original-window nil "The window from which this list was asked for.")

(defun xref-pulse-momentarily ()
  "Briefly highlight the match at point, or else the line."
  (if-let* ((length (and xref-current-item (xref-match-length xref-current-item))))
      (pulse-momentary-highlight-region (point) (+ (point) length) 'next-error)
    (pulse-momentary-highlight-one-line (point) 'next-error)))

(defun xref-pop-to-location (item &optional action)
  "Go to ITEM: in another window if ACTION is `window', in another frame if it is `frame'."
  (let ((marker (save-excursion (xref-location-marker (xref-item-location item))))
        (xref-current-item item))
    (funcall (pcase action
               ('window #'switch-to-buffer-other-window)
               ('frame #'switch-to-buffer-other-frame)
               (_ #'pop-to-buffer-same-window))
             (marker-buffer marker))
    (unless (<= (point-min) marker (point-max)) (widen))
    (goto-char marker)
    (run-hooks 'xref-after-jump-hook)))

(defun xref--listed-items ()
  "Look for this list's items again, and return them."
  (funcall (or xref--fetcher (user-error "Not in a list of cross-references"))))

(defun xref--item-at-point ()
  "Return the item on this line, or nil."
  (get-text-property (pos-bol) 'xref-item))

(defun xref-goto-xref (&optional quit)
  "Go to the item on this line.  With QUIT, close the list."
  (interactive "P")
  (let ((item (or (xref--item-at-point) (user-error "Choose a reference to visit")))
        (list (current-buffer))
        (window xref--original-window))
    (when quit (quit-window))
    (when (window-live-p window) (select-window window))
    (xref-pop-to-location item (and (eq (window-buffer) list) 'window))
    (next-error-found list (current-buffer))))

(defun xref-quit-and-goto-xref ()
  "Close the list, and go to the item on this line."
  (interactive)
  (xref-goto-xref t))

(defun xref-show-location-at-point ()
  "Show the item on this line in another window."
  (interactive)
  (when (xref--item-at-point) (save-selected-window (xref-goto-xref))))

(defun xref--step (property direction)
  "Move to the next line in DIRECTION, 1 or -1, that has PROPERTY.  Return nil if none has."
  (when-let* ((position (save-excursion
                          (let (found)
                            (while (and (not found) (= (forward-line direction) 0) (not (eobp)))
                              (setq found (and (get-text-property (point) property) (point))))
                            found))))
    (goto-char position)))

(defun xref-next-line-no-show ()
  "Move to the next item."
  (interactive)
  (xref--step 'xref-item 1))

(defun xref-prev-line-no-show ()
  "Move to the previous item."
  (interactive)
  (xref--step 'xref-item -1))

(defun xref-next-line ()
  "Move to the next item, and show it."
  (interactive)
  (xref-next-line-no-show)
  (xref-show-location-at-point))

(defun xref-prev-line ()
  "Move to the previous item, and show it."
  (interactive)
  (xref-prev-line-no-show)
  (xref-show-location-at-point))

(defun xref-next-group ()
  "Move to the first item of the next group, and show it."
  (interactive)
  (when (xref--step 'xref-group 1) (xref-next-line)))

(defun xref-prev-group ()
  "Move to the first item of the previous group, and show it."
  (interactive)
  (when (xref--item-at-point) (xref--step 'xref-group -1))
  (xref--step 'xref-group -1)
  (xref-next-line))

(defun xref--next-error-function (n reset)
  "Go to the Nth next item; with RESET, counting from the start."
  (when reset (goto-char (point-min)))
  (dotimes (_ (abs n))
    (unless (xref--step 'xref-item (cl-signum n))
      (user-error "No %s xref" (if (< n 0) "previous" "next"))))
  (dolist (window (get-buffer-window-list nil nil t)) (set-window-point window (point)))
  (xref-goto-xref))

(defun xref--query-replace (from to items)
  "Offer to replace the regexp FROM by TO within the text of each of the matches ITEMS."
  (let ((ranges (mapcar (lambda (item)
                          (let ((start (xref-location-marker (xref-item-location item))))
                            (cons start (set-marker (make-marker)
                                                    (+ start (xref-match-length item))
                                                    (marker-buffer start)))))
                        (or (seq-filter #'xref-match-length items)
                            (user-error "Cannot perform global replacement in these results")))))
    (cl-loop for (buffer . own) in
             (seq-group-by (lambda (range) (marker-buffer (car range))) ranges)
             do (pop-to-buffer-same-window buffer)
             (goto-char (caar own))
             while (let ((replace-re-search-function
                          (lambda (regexp &rest _)
                            (cl-loop for (start . end) in own
                                     thereis (and (>= start (point)) (< start end)
                                                  (progn (goto-char start)
                                                         (re-search-forward regexp end t))))))
                         (query-replace-lazy-highlight nil))
                     (perform-replace from to t t nil nil multi-query-replace-map)))))

(defun xref-query-replace-in-results (from to)
  "Offer to replace each listed match by TO; or, with a prefix argument, the regexp FROM in it."
  (interactive (let ((from (if current-prefix-arg (read-regexp "Query-replace (regexp)") ".*")))
                 (list from (read-string "Query-replace all matches with: "))))
  (let ((items (xref--listed-items)))
    (when (window-live-p xref--original-window) (select-window xref--original-window))
    (xref--query-replace from to items)))

(defvar-keymap xref--xref-buffer-mode-map
  :doc "The keymap of lists of cross-references."
  "n" #'xref-next-line "." #'xref-next-line "p" #'xref-prev-line "," #'xref-prev-line
  "N" #'xref-next-group "P" #'xref-prev-group "r" #'xref-query-replace-in-results
  "RET" #'xref-goto-xref "TAB" #'xref-quit-and-goto-xref "C-o" #'xref-show-location-at-point
  "g" #'xref-revert-buffer "M-," 'xref-quit-and-pop-marker-stack)

(define-derived-mode xref--xref-buffer-mode special-mode "XREF"
  "Major mode for a list of cross-references."
  (setq next-error-function #'xref--next-error-function
        next-error-last-buffer (current-buffer))
  (buffer-disable-undo))

(defun xref--group-name (group root)
  "Return how to show GROUP, in a project whose ROOT is a directory or nil."
  (cond ((eq xref-file-name-display 'nondirectory) (file-name-nondirectory group))
        ((and root (eq xref-file-name-display 'project-relative))
         (string-remove-prefix root group))
        (t group)))

(defun xref--analyze (items)
  "Return ITEMS as an alist of (GROUP . ITEMS), in the order of their first appearance."
  (let ((root (when-let* ((project (project-current))) (expand-file-name (project-root project))))
        (table (make-hash-table :test #'equal)))
    (dolist (item items)
      (push item (gethash (xref-location-group (xref-item-location item)) table)))
    (cl-loop for group being the hash-keys of table using (hash-values members)
             collect (cons (xref--group-name group root) (nreverse members)))))

(defun xref--fill (items)
  "Make this buffer list ITEMS."
  (let ((inhibit-read-only t))
    (erase-buffer)
    (pcase-dolist (`(,group . ,members) (xref--analyze items))
      (insert (propertize group 'face 'xref-file-header 'xref-group t) "\n")
      (let* ((lines (mapcar (lambda (item) (xref-location-line (xref-item-location item)))
                            members))
             (format (format "%%%dd:"
                             (length (number-to-string (apply #'max 0 (remq nil lines)))))))
        (cl-loop for item in members for line in lines
                 do (insert (propertize
                             (concat (if line (propertize (format format line)
                                                          'face 'xref-line-number)
                                       "  ")
                                     (xref-item-summary item))
                             'xref-item item 'mouse-face 'highlight)
                            "\n"))))
    (goto-char (point-min))
    (run-hooks 'xref-after-update-hook)))

(defun xref-revert-buffer ()
  "Look for this list's cross-references again."
  (interactive)
  (xref--fill (xref--listed-items)))

(defun xref--fetched (fetcher alist)
  "Return the items that ALIST already has, or else call FETCHER for them."
  (or (alist-get 'fetched-xrefs alist) (funcall fetcher)))

(defun xref--show-xref-buffer (fetcher alist)
  "List the items that FETCHER returns.  ALIST holds the `window' that asked for them."
  (let ((items (xref--fetched fetcher alist))
        (directory default-directory))
    (with-current-buffer (get-buffer-create xref-buffer-name)
      (setq default-directory directory)
      (xref--xref-buffer-mode)
      (setq xref--fetcher fetcher
            xref--original-window (alist-get 'window alist))
      (xref--fill items))
    (pop-to-buffer xref-buffer-name)))

(defun xref-show-definitions-buffer (fetcher alist)
  "Go to the item that FETCHER returns, or list them if there are several.
ALIST holds the `window' that asked for them, and the `display-action'."
  (let ((items (xref--fetched fetcher alist)))
    (if (cdr items)
        (xref--show-xref-buffer fetcher `((fetched-xrefs . ,items) ,@alist))
      (xref-pop-to-location (car items) (alist-get 'display-action alist)))))

(defun xref-show-definitions-buffer-at-bottom (fetcher alist)
  "Like `xref-show-definitions-buffer' on FETCHER and ALIST, with the list in a small window."
  (let ((display-buffer-alist `((,(regexp-quote xref-buffer-name) display-buffer-below-selected
                                 (window-height . fit-window-to-buffer))
                                ,@display-buffer-alist)))
    (xref-show-definitions-buffer fetcher alist)))

(defun xref-show-definitions-completing-read (fetcher alist)
  "Like `xref-show-definitions-buffer' on FETCHER and ALIST, but choose in the minibuffer."
  (let ((choices (cl-loop for (group . items) in (xref--analyze (xref--fetched fetcher alist))
                          append (cl-loop for item in items
                                          for line = (xref-location-line (xref-item-location item))
                                          collect (cons (format "%s:%s:%s" group (or line "")
                                                                (xref-item-summary item))
                                                        item)))))
    (xref-pop-to-location
     (cdr (if (cdr choices)
              (assoc (completing-read "Choose definition: " choices nil t nil nil (caar choices))
                     choices)
            (car choices)))
     (alist-get 'display-action alist))))

(provide 'xref-results)
;;; xref-results.el ends here
