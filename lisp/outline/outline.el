;;; outline.el --- Text as a tree of headings  -*- lexical-binding: t -*-

;;; Commentary:

;; The major and minor modes, and the commands that change an outline's structure.

;;; Code:

(require 'outline-headings)
(require 'outline-folding)

(defgroup outlines nil "Text as a tree of headings." :group 'text)

(defface outline-1 '((t :inherit font-lock-function-name-face)) "The face of level 1 headings.")
(defface outline-2 '((t :inherit font-lock-variable-name-face)) "The face of level 2 headings.")
(defface outline-3 '((t :inherit font-lock-keyword-face)) "The face of level 3 headings.")
(defface outline-4 '((t :inherit font-lock-comment-face)) "The face of level 4 headings.")
(defface outline-5 '((t :inherit font-lock-type-face)) "The face of level 5 headings.")
(defface outline-6 '((t :inherit font-lock-constant-face)) "The face of level 6 headings.")
(defface outline-7 '((t :inherit font-lock-builtin-face)) "The face of level 7 headings.")
(defface outline-8 '((t :inherit font-lock-string-face)) "The face of level 8 headings.")

(defcustom outline-minor-mode-prefix "\C-c@"
  "The prefix of the keys of Outline minor mode.  Set it before the mode is loaded."
  :type 'key-sequence)

(defcustom outline-minor-mode-cycle nil
  "Non-nil if TAB and S-TAB on a heading hide and show text in Outline minor mode."
  :type 'boolean
  :safe #'booleanp)

(defcustom outline-minor-mode-cycle-filter nil
  "If non-nil, a function that says whether TAB cycles at this place in a heading."
  :type '(choice (const nil) function))

(defcustom outline-minor-mode-highlight nil
  "Non-nil if Outline minor mode colours headings: `override' or `append' to other faces."
  :type '(choice boolean (const override) (const append))
  :safe #'symbolp)

(defcustom outline-default-state nil
  "What shows when an outline mode starts: nil for all, a depth of headings, or a function."
  :type '(choice (const nil) natnum function))

(defvar outline-font-lock-faces
  [outline-1 outline-2 outline-3 outline-4 outline-5 outline-6 outline-7 outline-8]
  "The faces of headings by level, used again from the start for deeper ones.")

;;;; Changing the structure

(defun outline-insert-heading ()
  "Start a new heading at the level of the current one."
  (interactive "*")
  (let ((head (save-excursion
                (if (or (ignore-error outline-before-first-heading (outline-back-to-heading))
                        (outline-next-heading))
                    (match-string-no-properties 0)
                  (or (caar outline-heading-alist) "")))))
    (unless (bolp) (end-of-line) (newline))
    (insert head)
    (when (and (not (string-match-p "[ \t]\\'\\|\\`\\'" head))
               (string-match-p (concat "\\`\\(?:" outline-regexp "\\)") (concat head " ")))
      (insert " "))
    (unless (eolp) (save-excursion (newline)))
    (run-hooks 'outline-insert-heading-hook)))

(defun outline-invent-heading (head up)
  "Return the heading prefix one level above HEAD if UP, and below it otherwise."
  (let* ((core (string-trim-right head))
         (guess (concat (if up (substring core 0 -1) (concat core (substring core -1)))
                        (substring head (length core)))))
    (if (string-match-p (concat "\\`\\(?:" outline-regexp "\\)\\'") guess)
        guess
      (read-string (format-message "%s heading for `%s': " (if up "Parent" "Demoted") head)
                   head))))

(defun outline--shift-heading (step)
  "Make the heading at point STEP levels deeper."
  (let* ((level (+ (outline--level) step))
         (head (progn (outline-on-heading-p t) (match-string-no-properties 0))))
    (when (< level 1) (user-error "Cannot promote - already at highest level"))
    (replace-match (or (car (rassoc level outline-heading-alist))
                       (save-match-data (outline-invent-heading head (< step 0))))
                   t t)))

(defun outline--shift (step which)
  "Make headings STEP levels deeper: WHICH is `region', nil for one, or else the subtree."
  (save-excursion
    (unless (eq which 'region) (outline-back-to-heading t))
    (outline-map-region (lambda () (outline--shift-heading step))
                        (if (eq which 'region) (region-beginning) (point))
                        (cond ((eq which 'region) (region-end))
                              (which (save-excursion (outline--leave-subtree) (point)))
                              (t (pos-eol))))))

(defun outline--read-extent ()
  "Return the arguments for promoting or demoting interactively."
  (barf-if-buffer-read-only)
  (list (cond ((use-region-p) 'region) ((not current-prefix-arg) 'subtree))))

(defun outline-promote (&optional which)
  "Raise headings a level: the `subtree', the `region', or for a nil WHICH only this one.
Interactively, the active region or else the subtree; with a prefix, one heading."
  (interactive (outline--read-extent))
  (outline--shift -1 which))

(defun outline-demote (&optional which)
  "Lower headings a level.  WHICH is as for `outline-promote'."
  (interactive (outline--read-extent))
  (outline--shift 1 which))

(defun outline--after-subtree ()
  "Return the start of the line after the subtree at point, ending it first if need be."
  (save-excursion
    (outline--leave-subtree)
    (unless (bolp) (insert "\n"))
    (point)))

(defun outline-move-subtree-down (&optional arg)
  "Move the current subtree past the next ARG of the same level."
  (interactive "*p")
  (setq arg (or arg 1))
  (outline-back-to-heading)
  (let* ((folded (eq (outline--cycle-state) 'hide-all))
         (target (save-excursion
                   (dotimes (_ (abs arg))
                     (unless (outline--sibling arg)
                       (user-error "Cannot move past superior level")))
                   (copy-marker (if (> arg 0) (outline--after-subtree) (point)))))
         (text (delete-and-extract-region (point) (outline--after-subtree))))
    (goto-char target)
    (set-marker target nil)
    (save-excursion (insert text))
    (when folded (outline-hide-subtree))))

(defun outline-move-subtree-up (&optional arg)
  "Move the current subtree before the previous ARG of the same level."
  (interactive "*p")
  (outline-move-subtree-down (- (or arg 1))))

(defun outline-headers-as-kill (beg end)
  "Copy the visible headings from BEG to END to the kill ring."
  (interactive "r")
  (let (headings)
    (outline-map-region
     (lambda ()
       (unless (outline-invisible-p)
         (push (buffer-substring (point) (progn (outline-end-of-heading) (point))) headings)))
     beg end)
    (kill-new (mapconcat (lambda (heading) (concat heading "\n\n")) (nreverse headings)))))

;;;; The modes

(defun outline-font-lock-face ()
  "Return the face for the heading just matched."
  (save-match-data
    (save-excursion
      (goto-char (match-beginning 0))
      (aref outline-font-lock-faces
            (mod (1- (outline--level)) (length outline-font-lock-faces))))))

(defun outline--match-heading-line (limit)
  "Match the whole line of the next heading before LIMIT."
  (and (outline--search nil limit) (re-search-forward ".+\\|\n" nil t)))

(defvar outline-font-lock-keywords '((outline--match-heading-line 0 (outline-font-lock-face)))
  "The highlighting of Outline mode.")

(defun outline--key-on-heading (command)
  "Return a key binding that is COMMAND on a heading, and nothing elsewhere."
  `(menu-item "" ,command
              :filter ,(lambda (binding)
                         (and (if (derived-mode-p 'outline-mode)
                                  t
                                (and outline-minor-mode-cycle
                                     (funcall (or outline-minor-mode-cycle-filter #'always))))
                              (outline-on-heading-p)
                              binding))))

(defvar-keymap outline-mode-prefix-map
  :doc "The outline commands, under the prefix key of either mode."
  "C-n" #'outline-next-visible-heading "C-p" #'outline-previous-visible-heading
  "C-f" #'outline-forward-same-level "C-b" #'outline-backward-same-level
  "C-u" #'outline-up-heading "@" #'outline-mark-subtree
  "C-a" #'outline-show-all "C-t" #'outline-hide-body
  "C-e" #'outline-show-entry "C-c" #'outline-hide-entry
  "C-s" #'outline-show-subtree "C-d" #'outline-hide-subtree
  "C-k" #'outline-show-branches "C-l" #'outline-hide-leaves "TAB" #'outline-show-children
  "C-q" #'outline-hide-sublevels "C-o" #'outline-hide-other
  "/ s" #'outline-show-by-heading-regexp "/ h" #'outline-hide-by-heading-regexp
  "C-^" #'outline-move-subtree-up "C-v" #'outline-move-subtree-down
  "C-<" #'outline-promote "C->" #'outline-demote "RET" #'outline-insert-heading)

(defvar-keymap outline-mode-map
  :doc "The keymap of `outline-mode'."
  "C-c" outline-mode-prefix-map
  "TAB" (outline--key-on-heading #'outline-cycle)
  "<backtab>" #'outline-cycle-buffer)

(defvar-keymap outline-minor-mode-cycle-map
  :doc "The keys that `outline-minor-mode-cycle' gives to headings."
  "TAB" (outline--key-on-heading #'outline-cycle)
  "<backtab>" (outline--key-on-heading #'outline-cycle-buffer))

(defvar-keymap outline-minor-mode-map
  :doc "The keymap of `outline-minor-mode'."
  :parent outline-minor-mode-cycle-map
  (key-description outline-minor-mode-prefix) outline-mode-prefix-map)

(defvar-keymap outline-navigation-repeat-map
  :doc "The keys that repeat motion over headings."
  :repeat t
  "n" #'outline-next-visible-heading "p" #'outline-previous-visible-heading
  "f" #'outline-forward-same-level "b" #'outline-backward-same-level "u" #'outline-up-heading)

(defvar-keymap outline-editing-repeat-map
  :doc "The keys that repeat changes to an outline's structure."
  :repeat t
  "<" #'outline-promote ">" #'outline-demote
  "^" #'outline-move-subtree-up "v" #'outline-move-subtree-down)

(defun outline-apply-default-state ()
  "Hide what `outline-default-state' says."
  (interactive)
  (cond ((integerp outline-default-state) (outline-hide-sublevels outline-default-state))
        (outline-default-state (funcall outline-default-state))))

(defun outline--prepare-buffer ()
  "Let text in this buffer be hidden until its major mode changes."
  (setq-local line-move-ignore-invisible t)
  (add-to-invisibility-spec '(outline . t))
  (add-hook 'change-major-mode-hook #'outline-show-all nil t))

;;;###autoload
(define-derived-mode outline-mode text-mode "Outline"
  "The major mode for text with headings, whose depth is their number of stars.

\\{outline-mode-map}"
  (outline--prepare-buffer)
  (let ((heading (concat "\\|\\(?:" outline-regexp "\\)")))
    (setq-local paragraph-start (concat paragraph-start heading)
                paragraph-separate (concat paragraph-separate heading)))
  (setq-local auto-fill-inhibit-regexp outline-regexp
              font-lock-defaults '(outline-font-lock-keywords t)
              imenu-generic-expression `((nil ,(concat "^\\(?:" outline-regexp "\\).*$") 0)))
  (add-hook 'hack-local-variables-hook #'outline-apply-default-state nil t))

(defvar-local outline--minor-keywords nil "The highlighting that Outline minor mode added.")

;;;###autoload
(define-minor-mode outline-minor-mode
  "Hide and show the text under headings, with keys after `outline-minor-mode-prefix'.

\\{outline-minor-mode-map}"
  :lighter " Outl"
  (font-lock-remove-keywords nil outline--minor-keywords)
  (remove-from-invisibility-spec '(outline . t))
  (if (not outline-minor-mode)
      (outline-show-all)
    (outline--prepare-buffer)
    (when outline-minor-mode-highlight
      (setq outline--minor-keywords
            `((outline--match-heading-line
               0 (outline-font-lock-face)
               ,(pcase outline-minor-mode-highlight ('override t) ('append 'append)))))
      (font-lock-add-keywords nil outline--minor-keywords t))
    (outline-apply-default-state))
  (when outline--minor-keywords (font-lock-flush)))

(provide 'outline)
(provide 'noutline)
;;; outline.el ends here
