;;; tab-bar-tabs.el --- Tabs, which are named window configurations  -*- lexical-binding: t -*-

;;; Commentary:

;; A frame's `tabs' parameter lists its tabs.  Each is an alist after the symbol `tab', or
;; `current-tab' for the one on the screen.  Users count tabs from 1, and this code from 0.

;;; Code:

(defgroup tab-bar nil
  "Named window configurations, and the bar that lists them."
  :group 'frames)

(defcustom tab-bar-show t
  "Whether making a tab shows the bar; a number means only with more tabs than that."
  :type '(choice boolean natnum))

(defcustom tab-bar-new-tab-choice t
  "What a new tab shows.
t is the current buffer, `window' the selected window as it is, and `clone' or
nil all the windows.  A string names a buffer or a file; a function returns a buffer."
  :type '(choice boolean (const window) (const clone) string function))

(defcustom tab-bar-new-tab-to 'right
  "Where a new tab goes: `left' or `right' of the current one, `leftmost' or `rightmost'.
A function returns its position."
  :type '(choice (const left) (const right) (const leftmost) (const rightmost) function))

(defcustom tab-bar-close-tab-select 'recent
  "Which tab is selected when the current one is closed: `recent', `left' or `right'."
  :type '(choice (const recent) (const left) (const right)))

(defcustom tab-bar-close-last-tab-choice nil
  "What closing the only tab does.
nil refuses; `delete-frame' and `tab-bar-mode-disable' do that; a function gets the tab."
  :type '(choice (const nil) (const tab-bar-mode-disable) function))

(defcustom tab-bar-tab-name-function #'tab-bar-tab-name-current
  "Function that returns a name for the current tab, unless the user has given it one."
  :type 'function)

(defcustom tab-bar-tab-name-truncated-max 20
  "The longest name that `tab-bar-tab-name-truncated' returns."
  :type 'natnum)

(defvar tab-bar-tabs-function #'tab-bar-tabs "Function that returns the tabs of a frame.")
(defvar tab-bar-tab-post-open-functions nil "Functions called with each new tab.")
(defvar tab-bar-tab-post-select-functions nil "Functions called with the tabs left and entered.")
(defvar tab-bar-tab-prevent-close-functions nil
  "Functions that get a tab and whether it is the last, and return non-nil to keep it open.")
(defvar tab-bar-tab-pre-close-functions nil
  "Functions called with a tab about to be closed, and whether it is the last.")
(defvar tab-bar-closed-tabs nil "The closed tabs, latest first, with their frames and places.")
(defvar tab-bar-mode)

;;;; Names

(defun tab-bar-tab-name-current ()
  "Return the name of the selected window's buffer."
  (buffer-name (window-buffer (or (minibuffer-selected-window) (selected-window)))))

(defun tab-bar-tab-name-current-with-count ()
  "Return the name of the selected window's buffer, and the number of windows if several."
  (let ((count (count-windows 'nomini)))
    (concat (tab-bar-tab-name-current) (and (> count 1) (format " (%d)" count)))))

(defun tab-bar-tab-name-all ()
  "Return the names of the buffers in all the windows."
  (mapconcat #'buffer-name
             (delete-dups (mapcar #'window-buffer (window--subtree (frame-root-window))))
             ", "))

(defun tab-bar-tab-name-truncated ()
  "Return `tab-bar-tab-name-current', cut to `tab-bar-tab-name-truncated-max'."
  (truncate-string-to-width (tab-bar-tab-name-current) tab-bar-tab-name-truncated-max nil nil t))

;;;; The list

(defun tab-bar-tabs-set (tabs &optional frame)
  "Make TABS the tabs of FRAME."
  (set-frame-parameter frame 'tabs tabs)
  (force-mode-line-update t))

;;;###autoload
(defun tab-bar-tabs (&optional frame)
  "Return the tabs of FRAME, which has at least one."
  (unless (frame-parameter frame 'tabs)
    (set-frame-parameter frame 'tabs
                         (list (list 'current-tab (list 'name) (list 'explicit-name)))))
  (let* ((tabs (frame-parameter frame 'tabs))
         (current (assq 'current-tab tabs)))
    (unless (alist-get 'explicit-name current)
      (setcdr (assq 'name current)
              (with-selected-frame (window-normalize-frame frame)
                (funcall tab-bar-tab-name-function))))
    tabs))

(defun tab-bar--current-tab-find (&optional tabs frame)
  "Return the current one of TABS, by default those of FRAME."
  (assq 'current-tab (or tabs (funcall tab-bar-tabs-function frame))))

(defalias 'tab-bar--current-tab #'tab-bar--current-tab-find)

(defun tab-bar--tab-index (tab &optional tabs frame)
  "Return the index of TAB in TABS, by default those of FRAME; nil if it is not there."
  (let* ((tabs (or tabs (funcall tab-bar-tabs-function frame)))
         (tail (memq tab tabs)))
    (and tail (- (length tabs) (length tail)))))

(defun tab-bar--current-tab-index (&optional tabs frame)
  "Return the index of the current one of TABS, by default those of FRAME."
  (tab-bar--tab-index (tab-bar--current-tab-find tabs frame) tabs frame))

(defun tab-bar--tab-index-by-name (name &optional tabs frame)
  "Return the index of the tab called NAME in TABS, by default those of FRAME."
  (let ((tabs (or tabs (funcall tab-bar-tabs-function frame))))
    (tab-bar--tab-index (window--find (lambda (tab) (equal (alist-get 'name tab) name)) tabs)
                        tabs)))

(defun tab-bar--tabs-recent ()
  "Return the tabs other than the current one, the last used first."
  (sort (copy-sequence (remq (tab-bar--current-tab-find) (tab-bar-tabs)))
        (lambda (a b) (> (alist-get 'time a) (alist-get 'time b)))))

(defun tab-bar--numbered (number)
  "Return tab NUMBER, from 1, or from the end if negative; nil or 0 is the current tab."
  (let ((tabs (tab-bar-tabs)))
    (cond ((memq number '(nil 0)) (tab-bar--current-tab-find tabs))
          ((< number 0) (nth (max 0 (+ (length tabs) number)) tabs))
          (t (nth (1- (min number (length tabs))) tabs)))))

(defun tab-bar--insert (tab index)
  "Put TAB at INDEX among the selected frame's tabs, moving it if it is one already."
  (let* ((tabs (remq tab (tab-bar-tabs)))
         (index (max 0 (min index (length tabs)))))
    (tab-bar-tabs-set (append (take index tabs) (list tab) (nthcdr index tabs)))))

(defun tab-bar--update-lines ()
  "Show or hide the tab bar of each frame, as `tab-bar-mode' and `tab-bar-show' say."
  (dolist (frame (frame-list))
    (unless (frame-parent frame)
      (set-frame-parameter frame 'tab-bar-lines
                           (if (and (bound-and-true-p tab-bar-mode)
                                    (if (natnump tab-bar-show)
                                        (> (length (tab-bar-tabs frame)) tab-bar-show)
                                      tab-bar-show))
                               1
                             0)))))

(defun tab-bar--report (text)
  "Show the message TEXT, unless the tab bar shows what has happened."
  (unless (bound-and-true-p tab-bar-mode)
    (message "%s" text)))

;;;; Selecting

(defun tab-bar--leave ()
  "Save the windows in the current tab, which stops being current, and return it."
  (let ((tab (tab-bar--current-tab-find)))
    (pcase-dolist (`(,key . ,value) `((time . ,(float-time))
                                      (ws . ,(window-state-get nil 'writable))
                                      (wc . ,(current-window-configuration))
                                      (wc-point . ,(point-marker))
                                      (wc-bl . ,(frame-parameter nil 'buffer-list))
                                      (wc-bbl . ,(frame-parameter nil 'buried-buffer-list))))
      (setcdr tab (append (assq-delete-all key (cdr tab)) (list (cons key value)))))
    (setcar tab 'tab)
    tab))

(defun tab-bar--enter (tab)
  "Make TAB current, and bring back its windows."
  (setcar tab 'current-tab)
  (let ((configuration (alist-get 'wc tab))
        (point (alist-get 'wc-point tab)))
    (if (not (and configuration (eq (window-configuration-frame configuration) (selected-frame))))
        (window-state-put (alist-get 'ws tab) nil 'safe)
      (modify-frame-parameters nil `((buffer-list . ,(alist-get 'wc-bl tab))
                                     (buried-buffer-list . ,(alist-get 'wc-bbl tab))))
      (set-window-configuration configuration nil t)
      (when (eq (marker-buffer point) (window-buffer))
        (set-window-point nil point))))
  (dolist (key '(time ws wc wc-point wc-bl wc-bbl))
    (setcdr tab (assq-delete-all key (cdr tab))))
  (force-mode-line-update t))

(defun tab-bar--select (tab)
  "Switch to TAB."
  (unless (eq (car tab) 'current-tab)
    (let ((left (tab-bar--leave)))
      (tab-bar--enter tab)
      (run-hook-with-args 'tab-bar-tab-post-select-functions left tab))
    (tab-bar--report (format "Selected tab '%s'" (alist-get 'name tab)))))

;;;###autoload
(defun tab-bar-select-tab (&optional tab-number)
  "Switch to tab TAB-NUMBER, counting from 1, or from the end if negative.
By default use the digit that was typed to run this command."
  (interactive "P")
  (let ((key (event-basic-type last-command-event)))
    (tab-bar--select (tab-bar--numbered (cond ((integerp tab-number) tab-number)
                                              ((and (integerp key) (<= ?1 key ?9)) (- key ?0)))))))

;;;###autoload
(defun tab-bar-switch-to-next-tab (&optional arg)
  "Switch to the tab ARG places to the right, going round at the end."
  (interactive "p")
  (let ((tabs (tab-bar-tabs)))
    (tab-bar--select (nth (mod (+ (tab-bar--current-tab-index) (or arg 1)) (length tabs)) tabs))))

;;;###autoload
(defun tab-bar-switch-to-prev-tab (&optional arg)
  "Switch to the tab ARG places to the left, going round at the start."
  (interactive "p")
  (tab-bar-switch-to-next-tab (- (or arg 1))))

;;;###autoload
(defun tab-bar-switch-to-last-tab (&optional arg)
  "Switch to the last tab, or the one ARG places from the end."
  (interactive "p")
  (tab-bar-select-tab (- (abs (or arg 1)))))

;;;###autoload
(defun tab-bar-switch-to-recent-tab (&optional arg)
  "Switch to the tab used last, or ARG tabs ago."
  (interactive "p")
  (if-let* ((tab (nth (1- (or arg 1)) (tab-bar--tabs-recent))))
      (tab-bar--select tab)
    (message "No more recent tabs")))

(defun tab-bar--read-name (prompt)
  "Read the name of a tab with PROMPT."
  (let ((names (mapcar (lambda (tab) (alist-get 'name tab)) (tab-bar--tabs-recent))))
    (completing-read (format-prompt prompt (car names)) names nil nil nil nil names)))

(defun tab-bar--number-of (name)
  "Return the number of the tab called NAME.  It is an error if there is none."
  (1+ (or (tab-bar--tab-index-by-name name) (user-error "No tab is called %s" name))))

;;;###autoload
(defun tab-bar-switch-to-tab (name)
  "Switch to the tab called NAME, which is made if there is none."
  (interactive (list (tab-bar--read-name "Switch to tab by name")))
  (if (tab-bar--tab-index-by-name name)
      (tab-bar-select-tab (tab-bar--number-of name))
    (tab-bar-new-tab)
    (tab-bar-rename-tab name)))

;;;; Making, moving and closing

(defun tab-bar--furnish ()
  "Set the windows up for a new tab, as `tab-bar-new-tab-choice' says."
  (let ((choice tab-bar-new-tab-choice))
    ;; Fresh windows keep the histories of the old tab's windows apart from this one's.
    (window-state-put (window-state-get (and (not (memq choice '(nil clone)))
                                             (or (minibuffer-selected-window) (selected-window))))
                      (let ((ignore-window-parameters t))
                        (delete-other-windows (frame-first-window))
                        (prog1 (split-window nil window-safe-min-width t)
                          (delete-window (frame-first-window))))
                      'safe)
    (unless (memq choice '(nil clone window))
      (dolist (entry (window-parameters))
        (set-window-parameter nil (car entry) nil))
      (set-window-dedicated-p nil nil)
      (cond ((functionp choice) (switch-to-buffer (funcall choice)))
            ((stringp choice) (switch-to-buffer (or (get-buffer choice)
                                                    (find-file-noselect choice)))))
      (set-window-prev-buffers nil nil))))

;;;###autoload
(defun tab-bar-new-tab-to (&optional tab-number)
  "Make a tab at place TAB-NUMBER, counting from 1 or from the end, and switch to it.
By default `tab-bar-new-tab-to' says where."
  (interactive "P")
  (let* ((tabs (tab-bar-tabs))
         (number (and tab-number (prefix-numeric-value tab-number)))
         (index (cond (number (if (< number 0) (+ (length tabs) 1 number) (1- number)))
                      ((functionp tab-bar-new-tab-to) (funcall tab-bar-new-tab-to))
                      (t (pcase tab-bar-new-tab-to
                           ('leftmost 0)
                           ('rightmost (length tabs))
                           ('left (tab-bar--current-tab-index))
                           (_ (1+ (tab-bar--current-tab-index)))))))
         (group (assq 'group (tab-bar--leave)))
         (tab `(current-tab ,(list 'name) ,(list 'explicit-name)
                            ,@(and group (list (copy-tree group))))))
    (tab-bar-tabs-set (cons tab tabs))
    (tab-bar--insert tab index)
    (tab-bar--furnish)
    (when tab-bar-show
      (tab-bar-mode 1))
    (run-hook-with-args 'tab-bar-tab-post-open-functions tab)
    (tab-bar--report (format "Added new tab at %s" tab-bar-new-tab-to))))

;;;###autoload
(defun tab-bar-new-tab (&optional arg from-number)
  "Make a tab ARG places to the right of tab FROM-NUMBER, and switch to it.
By default `tab-bar-new-tab-to' says where, and FROM-NUMBER is the current tab."
  (interactive "P")
  (when from-number
    (tab-bar-select-tab from-number))
  (tab-bar-new-tab-to (and arg
                           (max 1 (+ (tab-bar--current-tab-index) 1 (prefix-numeric-value arg))))))

;;;###autoload
(defun tab-bar-duplicate-tab (&optional arg from-number)
  "Make a tab with the same windows.  ARG and FROM-NUMBER are as in `tab-bar-new-tab'."
  (interactive "P")
  (let ((tab-bar-new-tab-choice 'clone))
    (tab-bar-new-tab arg from-number)))

;;;###autoload
(defun tab-bar-move-tab-to (to-number &optional from-number)
  "Move tab FROM-NUMBER, by default the current one, to place TO-NUMBER."
  (interactive "p")
  (tab-bar--insert (tab-bar--numbered from-number)
                   (tab-bar--tab-index (tab-bar--numbered to-number))))

;;;###autoload
(defun tab-bar-move-tab (&optional arg)
  "Move the current tab ARG places to the right, going round at the end."
  (interactive "p")
  (tab-bar-move-tab-to (1+ (mod (+ (tab-bar--current-tab-index) (or arg 1))
                                (length (tab-bar-tabs))))))

;;;###autoload
(defun tab-bar-move-tab-backward (&optional arg)
  "Move the current tab ARG places to the left."
  (interactive "p")
  (tab-bar-move-tab (- (or arg 1))))

(defun tab-bar--successor ()
  "Return the tab to select when the current one is closed."
  (let ((tabs (tab-bar-tabs))
        (index (tab-bar--current-tab-index)))
    (pcase tab-bar-close-tab-select
      ('left (nth (if (= index 0) 1 (1- index)) tabs))
      ('right (or (nth (1+ index) tabs) (nth (1- index) tabs)))
      (_ (car (tab-bar--tabs-recent))))))

;;;###autoload
(defun tab-bar-close-tab (&optional tab-number to-number)
  "Close tab TAB-NUMBER, by default the current one; then switch to tab TO-NUMBER if given."
  (interactive "P")
  (let ((tab (tab-bar--numbered (and tab-number (prefix-numeric-value tab-number))))
        (last (null (cdr (tab-bar-tabs)))))
    (unless (run-hook-with-args-until-success 'tab-bar-tab-prevent-close-functions tab last)
      (run-hook-with-args 'tab-bar-tab-pre-close-functions tab last)
      (if last
          (pcase tab-bar-close-last-tab-choice
            ('nil (user-error "Attempt to delete the sole tab in a frame"))
            ('delete-frame (delete-frame))
            ('tab-bar-mode-disable (tab-bar-mode -1))
            (function (funcall function tab)))
        (when (eq (car tab) 'current-tab)
          (tab-bar--select (if to-number (tab-bar--numbered to-number) (tab-bar--successor))))
        (push `((frame . ,(selected-frame)) (index . ,(tab-bar--tab-index tab)) (tab . ,tab))
              tab-bar-closed-tabs)
        (tab-bar-tabs-set (remq tab (tab-bar-tabs)))
        (tab-bar--update-lines)
        (tab-bar--report (format "Deleted tab and switched to %s" tab-bar-close-tab-select))))))

;;;###autoload
(defun tab-bar-close-tab-by-name (name)
  "Close the tab called NAME."
  (interactive (list (tab-bar--read-name "Close tab by name")))
  (tab-bar-close-tab (tab-bar--number-of name)))

;;;###autoload
(defun tab-bar-close-other-tabs (&optional tab-number)
  "Close all tabs but TAB-NUMBER, by default the current one."
  (interactive)
  (tab-bar--select (tab-bar--numbered tab-number))
  (dolist (tab (tab-bar--tabs-recent))
    (tab-bar-close-tab (1+ (tab-bar--tab-index tab)))))

;;;###autoload
(defun tab-bar-undo-close-tab ()
  "Bring back the tab that was closed last."
  (interactive)
  (if-let* ((closed (pop tab-bar-closed-tabs)))
      (progn
        (when (frame-live-p (alist-get 'frame closed))
          (select-frame (alist-get 'frame closed)))
        (tab-bar--insert (alist-get 'tab closed) (alist-get 'index closed))
        (tab-bar--select (alist-get 'tab closed))
        (tab-bar--update-lines))
    (message "No more closed tabs to undo")))

;;;###autoload
(defun tab-bar-rename-tab (name &optional tab-number)
  "Call tab TAB-NUMBER, by default the current one, NAME.  If that is empty, it names itself."
  (interactive (list (read-string "New name for tab (leave blank for automatic naming): ")
                     (and current-prefix-arg (prefix-numeric-value current-prefix-arg))))
  (let ((tab (tab-bar--numbered tab-number)))
    (setcdr (assq 'explicit-name tab) (not (equal name "")))
    (unless (equal name "")
      (setcdr (assq 'name tab) name))
    (force-mode-line-update t)
    (tab-bar--report (format "Renamed tab to '%s'" name))))

;;;###autoload
(defun tab-bar-rename-tab-by-name (tab-name new-name)
  "Call the tab TAB-NAME by NEW-NAME."
  (interactive (list (tab-bar--read-name "Rename tab by name") (read-string "New name for tab: ")))
  (tab-bar-rename-tab new-name (tab-bar--number-of tab-name)))

;;;###autoload
(defun tab-bar-change-tab-group (group-name &optional tab-number)
  "Put tab TAB-NUMBER, by default the current one, in the group GROUP-NAME; or none if empty."
  (interactive (list (read-string "Group name for tab (leave blank to remove group): ")))
  (setf (alist-get 'group (cdr (tab-bar--numbered tab-number)) nil 'remove)
        (and (not (equal group-name "")) group-name))
  (force-mode-line-update t))

;;;###autoload
(defun tab-bar-close-group-tabs (group-name)
  "Close the tabs in the group GROUP-NAME."
  (interactive (list (completing-read "Close all tabs with group name: "
                                      (delq nil (mapcar (lambda (tab) (alist-get 'group tab))
                                                        (tab-bar-tabs))))))
  (dolist (tab (tab-bar-tabs))
    (when (equal (alist-get 'group tab) group-name)
      (tab-bar-close-tab (1+ (tab-bar--tab-index tab))))))

;;;###autoload
(defun tab-bar-move-window-to-tab ()
  "Move the selected window to a tab of its own."
  (interactive)
  (let ((tab-bar-new-tab-choice 'window))
    (tab-bar-new-tab))
  (tab-bar-switch-to-recent-tab)
  (delete-window)
  (tab-bar-switch-to-recent-tab))

;;;###autoload
(defun tab-bar-detach-tab (&optional from-number)
  "Move tab FROM-NUMBER, by default the current one, to a frame of its own."
  (interactive "P")
  (let ((tab (tab-bar--numbered (and from-number (prefix-numeric-value from-number))))
        (tab-bar-close-last-tab-choice nil))
    (tab-bar-close-tab (1+ (tab-bar--tab-index tab)))
    (unless (tab-bar--tab-index tab)
      (pop tab-bar-closed-tabs)
      (select-frame (make-frame))
      (tab-bar-tabs-set (list tab))
      (tab-bar--enter tab))))

(provide 'tab-bar-tabs)
;;; tab-bar-tabs.el ends here
