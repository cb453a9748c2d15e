;;; info.el --- Reading Info manuals  -*- lexical-binding: t -*-

;;; Commentary:

;; The mode, and the commands that follow pointers, menus, references and indexes.

;;; Code:

(require 'info-nodes)

(defface info-xref '((t :inherit link)) "A reference to a node." :group 'info)
(defface info-menu-header '((t :weight bold :underline t)) "A menu's heading." :group 'info)
(defface info-title-1 '((t :weight bold)) "A chapter's title." :group 'info)
(defface info-title-2 '((t :weight bold)) "A section's title." :group 'info)
(defface info-title-3 '((t :weight bold)) "A subsection's title." :group 'info)
(defface info-title-4 '((t :weight bold)) "A minor title." :group 'info)

(defvar Info-search-history nil "The regexps searched for in manuals.")
(defvar-local Info-index-alternatives nil "The index entries still to be visited.")

(defconst Info--link-regexp
  (concat "\\(?:^\\* \\|\\*[Nn]ote[ \n]+\\)\\([^:]+\\):"
          "\\(?::\\|[ \t\n]+\\(\\(?:([^)]*)\\)?\\(?:[^.,\t]\\|\\.[^ \t\n)]\\)*\\)[.,\t]"
          "\\(?:[ \n]+(line +\\([0-9]+\\))\\)?\\)")
  "A regexp for a menu item or reference.  Its groups are the label, the node and the line.")

(defvar Info-mode-font-lock-keywords
  '(("^\\* Menu:" . 'info-menu-header)
    ("\\(?:^\\* \\|\\*[Nn]ote \\)\\([^:\n]+\\)" 1 'info-xref)
    ("\\_<\\(?:Next\\|Prev\\|Up\\): \\([^,\n]+\\)" 1 'info-xref)
    ("^\\(.+\\)\n\\*\\{3,\\}$" 1 'info-title-1) ("^\\(.+\\)\n=\\{3,\\}$" 1 'info-title-2)
    ("^\\(.+\\)\n-\\{3,\\}$" 1 'info-title-3) ("^\\(.+\\)\n\\.\\{3,\\}$" 1 'info-title-4))
  "What is highlighted in a node.")

(defvar-keymap Info-mode-map
  :doc "The keys of Info."
  "n" #'Info-next "p" #'Info-prev "u" #'Info-up "^" #'Info-up "t" #'Info-top-node
  "<" #'Info-top-node "d" #'Info-directory "g" #'Info-goto-node "m" #'Info-menu
  "f" #'Info-follow-reference "l" #'Info-history-back "r" #'Info-history-forward
  "]" #'Info-forward-node "[" #'Info-backward-node "SPC" #'Info-scroll-up "DEL" #'Info-scroll-down
  "TAB" #'Info-next-reference "<backtab>" #'Info-prev-reference "C-M-i" #'Info-prev-reference
  "RET" #'Info-follow-nearest-node "<mouse-2>" #'Info-mouse-follow-nearest-node
  "s" #'Info-search "i" #'Info-index "," #'Info-index-next "b" #'beginning-of-buffer
  "w" #'Info-copy-current-node-name)

(define-derived-mode Info-mode special-mode "Info"
  "The mode for reading Info manuals."
  (setq buffer-undo-list t)
  (setq-local font-lock-defaults '(Info-mode-font-lock-keywords t)
              font-lock-dont-widen t))

;;;; Going to nodes

(defun Info--check-node ()
  "Signal an error unless this buffer shows a node."
  (unless Info-current-node (user-error "This buffer shows no Info node")))

;;;###autoload
(defun Info-find-node (filename nodename &optional no-going-back _strict-case)
  "Go to NODENAME in the manual FILENAME, or in this one if that is nil.
NO-GOING-BACK means leave the history alone."
  (let ((file (and filename (Info-find-file filename))))
    (unless (derived-mode-p 'Info-mode)
      (pop-to-buffer-same-window "*info*")
      (unless (derived-mode-p 'Info-mode) (Info-mode)))
    (let ((place (and Info-current-file (Info--place))))
      (Info--visit (or file Info-current-file "dir") nodename)
      (when (and place (not no-going-back))
        (push place Info-history)
        (setq Info-history-forward nil)))))

(defun Info--node-names ()
  (save-excursion
    (without-restriction
      (goto-char (point-min))
      (let ((names nil))
        (while (re-search-forward "\^_\f?\n.*Node: *\\([^,\t\n]+\\)" nil t)
          (push (match-string-no-properties 1) names))
        (nreverse names)))))

;;;###autoload
(defun Info-goto-node (nodename &optional _fork _strict-case)
  "Go to NODENAME, which may start with a manual's name in parentheses."
  (interactive (list (completing-read "Go to node: " (Info--node-names))))
  (let ((name (string-clean-whitespace nodename)))
    (string-match "\\`\\(?:(\\([^)]*\\)) ?\\)?" name)
    (Info-find-node (match-string 1 name)
                    (if (= (match-end 0) (length name)) "Top" (substring name (match-end 0))))))

;;;###autoload
(defun info (&optional file-or-node buffer)
  "Read Info manuals in BUFFER, starting at FILE-OR-NODE or where you left off."
  (interactive (list (and current-prefix-arg (read-file-name "Info file name: " nil nil t))))
  (pop-to-buffer-same-window (or buffer "*info*"))
  (unless (derived-mode-p 'Info-mode) (Info-mode))
  (cond ((not file-or-node) (unless Info-current-file (Info-directory)))
        ((string-prefix-p "(" file-or-node) (Info-goto-node file-or-node))
        (t (Info-find-node file-or-node "Top"))))

;;;###autoload
(defun info-other-window (&optional file-or-node buffer)
  "Like `info' with FILE-OR-NODE and BUFFER, in another window."
  (interactive)
  (switch-to-buffer-other-window (or buffer "*info*"))
  (info file-or-node buffer))

;;;###autoload
(defun info-display-manual (manual)
  "Go to the top of MANUAL."
  (interactive "sManual name: ")
  (info manual))

(defun Info-directory ()
  "Go to the list of manuals."
  (interactive)
  (Info-find-node "dir" "Top"))

(defun Info-top-node ()
  "Go to the top of this manual."
  (interactive)
  (Info-goto-node "Top"))

(defun Info-next ()
  "Go to the next node at this level."
  (interactive)
  (Info-goto-node (Info-extract-pointer "next")))

(defun Info-prev ()
  "Go to the previous node at this level."
  (interactive)
  (Info-goto-node (Info-extract-pointer "prev\\(?:ious\\)?" "previous")))

(defun Info-up ()
  "Go to the node above this one, at its menu item for this one."
  (interactive)
  (let ((child Info-current-node))
    (Info-goto-node (Info-extract-pointer "up"))
    (when (search-forward (concat "\n* " child ":") nil t) (forward-line 0))))

(defun Info--step (count)
  "Go COUNT nodes on in the order of the printed manual."
  (Info--check-node)
  (let* ((names (Info--node-names))
         (index (+ (seq-position names Info-current-node) count)))
    (Info-goto-node (or (and (>= index 0) (nth index names))
                        (user-error "No pointer %s from this node"
                                    (if (> count 0) "forward" "backward"))))))

(defun Info-forward-node ()
  "Go to the node that is printed after this one."
  (interactive)
  (Info--step 1))

(defun Info-backward-node ()
  "Go to the node that is printed before this one."
  (interactive)
  (Info--step -1))

(defun Info-scroll-up ()
  "Scroll on, and at the end of the node go to the following one."
  (interactive)
  (if (pos-visible-in-window-p (point-max)) (Info-forward-node) (scroll-up)))

(defun Info-scroll-down ()
  "Scroll back, and at the start of the node go to the one before."
  (interactive)
  (if (pos-visible-in-window-p (point-min)) (Info-backward-node) (scroll-down)))

(defun Info--travel (from to)
  "Go to the first place in the history variable FROM, and add this place to TO."
  (pcase-let ((`(,file ,node ,position)
               (or (car (symbol-value from)) (user-error "There is no node to return to")))
              (here (Info--place)))
    (Info--visit file node)
    (goto-char position)
    (set from (cdr (symbol-value from)))
    (set to (cons here (symbol-value to)))))

(defun Info-history-back ()
  "Return to the node seen before this one."
  (interactive)
  (Info--travel 'Info-history 'Info-history-forward))

(defun Info-history-forward ()
  "Undo \\[Info-history-back]."
  (interactive)
  (Info--travel 'Info-history-forward 'Info-history))

(defun Info-copy-current-node-name ()
  "Put the full name of this node in the kill ring."
  (interactive)
  (Info--check-node)
  (kill-new (message "(%s) %s" (file-name-nondirectory Info-current-file) Info-current-node)))

;;;; Links

(defun Info--links (&optional kind)
  "Return the node's links, each (LABEL NODE LINE START END); KIND may be `menu' or `note'."
  (save-excursion
    (goto-char (point-min))
    (let ((links nil))
      (while (re-search-forward Info--link-regexp nil t)
        (pcase-let ((`(,whole ,label ,node ,line) (mapcar #'match-string-no-properties '(0 1 2 3)))
                    (start (match-beginning 0)))
          (cond ((string-prefix-p "* Menu:" whole) (goto-char (match-end 1)))
                ((memq kind (list nil (if (string-prefix-p "* " whole) 'menu 'note)))
                 (push (list (string-clean-whitespace label) (or node label)
                             (and line (string-to-number line)) start (point))
                       links)))))
      (nreverse links))))

(defun Info--follow (link)
  (Info-goto-node (nth 1 link))
  (when (nth 2 link) (forward-line (1- (nth 2 link)))))

(defun Info--read-link (prompt kind)
  (let ((completion-ignore-case t))
    (completing-read prompt (or (Info--links kind) (user-error "There are none in this node"))
                     nil t)))

(defun Info-menu (menu-item &optional _fork)
  "Go to the node of MENU-ITEM."
  (interactive (list (Info--read-link "Menu item: " 'menu)))
  (Info--follow (or (assoc-string menu-item (Info--links 'menu) t)
                    (user-error "No such item in menu"))))

(defun Info-follow-reference (footnotename &optional _fork)
  "Follow the reference called FOOTNOTENAME."
  (interactive (list (Info--read-link "Follow reference named: " 'note)))
  (Info--follow (or (assoc-string footnotename (Info--links 'note) t)
                    (user-error "No cross-reference named %s" footnotename))))

(defun Info-try-follow-nearest-node (&optional _fork)
  "Follow the link or header pointer at point.  Return nil if there is none."
  (when-let* ((link (or (seq-find (lambda (link) (<= (nth 3 link) (point) (nth 4 link)))
                                  (Info--links))
                        (seq-find (lambda (link) (= (nth 3 link) (pos-bol))) (Info--links 'menu))
                        (and (= (pos-bol) (point-min))
                             (save-excursion
                               (skip-chars-backward "^,\n")
                               (looking-at " *\\(?:Next\\|Prev\\|Up\\): \\([^,\n]+\\)"))
                             (list nil (match-string-no-properties 1))))))
    (Info--follow link)
    t))

(defun Info-follow-nearest-node (&optional fork)
  "Follow the link at point; FORK is passed on to `Info-try-follow-nearest-node'."
  (interactive "P")
  (or (Info-try-follow-nearest-node fork)
      (user-error "Point neither on reference nor in menu item description")))

(defun Info-mouse-follow-nearest-node (click)
  "Follow the link at CLICK."
  (interactive "e")
  (mouse-set-point click)
  (Info-try-follow-nearest-node))

(defun Info--move-to-link (order beyond-p)
  "Move to the first link, as the function ORDER lists them, that is BEYOND-P point."
  (let ((starts (funcall order (mapcar (lambda (link) (+ 2 (nth 3 link))) (Info--links)))))
    (goto-char (or (seq-find (lambda (start) (funcall beyond-p start (point))) starts (car starts))
                   (user-error "No cross references in this node")))))

(defun Info-next-reference (&rest _)
  "Move to the next link."
  (interactive)
  (Info--move-to-link #'identity #'>))

(defun Info-prev-reference (&rest _)
  "Move to the previous link."
  (interactive)
  (Info--move-to-link #'reverse #'<))

;;;; Searching

(defun Info-search (regexp &rest _)
  "Go to the next match of REGEXP in this manual."
  (interactive (list (read-regexp "Regexp search" (car Info-search-history) 'Info-search-history)))
  (Info--check-node)
  (let ((place (Info--place))
        (found (save-excursion (without-restriction (re-search-forward regexp)))))
    (widen)
    (goto-char found)
    (Info-select-node)
    (unless (equal Info-current-node (nth 1 place)) (push place Info-history))))

(defun Info-index-nodes (&optional _file)
  "Return the names of the indexes of this manual."
  (seq-filter (lambda (name) (string-match-p "\\<[Ii]ndex\\>" name)) (Info--node-names)))

(defun Info--entries-of (nodes)
  "Return the menu items of NODES in this manual."
  (mapcan (lambda (node)
            (save-excursion
              (without-restriction
                (goto-char (Info--node-position node))
                (narrow-to-region (point) (progn (search-forward "\^_" nil 'move) (point)))
                (Info--links 'menu))))
          nodes))

(defun Info-index (topic)
  "Go to the best index entry that contains TOPIC; \\[Info-index-next] goes to the others."
  (interactive (list (completing-read "Index topic: " (Info--entries-of (Info-index-nodes)))))
  (let* ((case-fold-search t)
         (entries (seq-filter (lambda (entry) (string-match-p (regexp-quote topic) (car entry)))
                              (Info--entries-of (Info-index-nodes))))
         (exact (assoc-string topic entries t)))
    (unless entries (user-error "No `%s' in index" topic))
    (setq Info-index-alternatives (if exact (cons exact (remq exact entries)) entries))
    (Info-index-next 0)))

(defun Info-index-next (num)
  "Go NUM entries on among those that \\[Info-index] found."
  (interactive "p")
  (let* ((entries (or Info-index-alternatives (user-error "No previous `i' command")))
         (index (mod num (length entries))))
    (setq Info-index-alternatives (append (nthcdr index entries) (take index entries)))
    (Info--follow (nth index entries))
    (message "Found `%s' in %s" (car (nth index entries)) Info-current-node)))

(provide 'info)
;;; info.el ends here
