;;; menu-bar-menus.el --- The contents of the standard menus  -*- lexical-binding: t -*-

;;; Commentary:

;; Loaded when a standard menu is first looked into.  Items that a package has added by
;; then stay in front.

;;; Code:

(defcustom buffers-menu-max-size 10
  "The most buffers that the Buffers menu lists, or nil for all."
  :type '(choice (const nil) natnum)
  :group 'menu)

(defcustom yank-menu-length 20
  "The most characters of a kill that the Paste from Kill Menu shows."
  :type 'natnum
  :group 'menu)

(defvar menu-bar-select-buffer-function #'switch-to-buffer
  "Function that the Buffers menu calls with the buffer chosen.")

(defun menu-bar--fill (menu entries)
  "Add ENTRIES at the end of MENU.
Each is a symbol, the key of a separator, or (KEY LABEL DEFINITION . PROPERTIES).
A command shows only if it exists, and a symbol as its `:toggle' is a variable."
  (dolist (entry entries)
    (pcase entry
      (`(,key ,label ,definition . ,properties)
       (when-let* ((variable (plist-get properties :toggle)))
         (setq properties `(:button (:toggle . (bound-and-true-p ,variable)))))
       (when (and definition (symbolp definition))
         (setq properties `(,@properties :visible (fboundp ',definition))))
       (define-key-after menu (vector key) `(menu-item ,label ,definition . ,properties)))
      (key (define-key-after menu (vector key) menu-bar-separator)))))

(defun menu-bar--command (function &rest arguments)
  "Return a command that calls FUNCTION with ARGUMENTS."
  (lambda () (interactive) (apply function arguments)))

(defun menu-bar--kill-menu (_binding)
  "Return a menu of the kill ring, whose items insert their text."
  (let ((menu (make-sparse-keymap "Select Yank"))
        (index 0))
    (dolist (text kill-ring menu)
      (define-key-after menu (vector (intern (format "kill-%d" (setq index (1+ index)))))
        `(menu-item ,(truncate-string-to-width (substring-no-properties text) yank-menu-length)
                    ,(menu-bar--command (lambda () (push-mark) (insert-for-yank text))))))))

(defun menu-bar--buffer-entry (buffer)
  "Return the entry for BUFFER in the Buffers menu."
  (list (intern (buffer-name buffer))
        (concat (buffer-name buffer) "  "
                (and (buffer-modified-p buffer) "*")
                (and (buffer-local-value 'buffer-read-only buffer) "%"))
        (menu-bar--command menu-bar-select-buffer-function buffer)))

;;;###autoload
(defun menu-bar-update-buffers (&optional _force)
  "Bring the Buffers menu up to date."
  (let ((buffers (window--filter (lambda (buffer) (not (window--hidden-buffer-p buffer)))
                                 (buffer-list))))
    (setcdr global-buffers-menu-map (list "Buffers"))
    (menu-bar--fill global-buffers-menu-map
                    `(,@(mapcar #'menu-bar--buffer-entry
                                (take (or buffers-menu-max-size (length buffers)) buffers))
                      command-separator
                      (next-buffer "Next Buffer" next-buffer)
                      (previous-buffer "Previous Buffer" previous-buffer)
                      (select-named-buffer "Select Named Buffer..." switch-to-buffer)
                      (list-all-buffers "List All Buffers" list-buffers)))))

(menu-bar--fill
 menu-bar-file-menu
 '((new-file "Visit New File..." find-file :help "Edit a file, which need not exist yet")
   (open-file "Open File..." find-file-existing :help "Edit a file that exists")
   (dired "Open Directory..." dired :help "List a directory and work on its files")
   (insert-file "Insert File..." insert-file :enable (not buffer-read-only))
   (kill-buffer "Close" kill-current-buffer :help "Kill this buffer")
   separator-save
   (save-buffer "Save" save-buffer :enable (and buffer-file-name (buffer-modified-p)))
   (write-file "Save As..." write-file :help "Save this buffer under another name")
   (revert-buffer "Revert Buffer" revert-buffer :enable buffer-file-name)
   (recover-session "Recover Crashed Session" recover-session)
   separator-window
   (new-window-below "New Window Below" split-window-below)
   (new-window-on-right "New Window on Right" split-window-right)
   (one-window "Remove Other Windows" delete-other-windows :enable (not (one-window-p t)))
   separator-frame
   (make-frame "New Frame" make-frame-command)
   (delete-this-frame "Delete Frame" delete-frame :enable (cdr (frame-list)))
   separator-tab
   (make-tab "New Tab" tab-new)
   (close-tab "Close Tab" tab-close :enable (cdr (frame-parameter nil 'tabs)))
   separator-exit
   (exit-emacs "Quit" save-buffers-kill-terminal :help "Offer to save each file, then exit")))

(menu-bar--fill
 menu-bar-edit-menu
 `((undo "Undo" undo :enable (and (not buffer-read-only) (consp buffer-undo-list)))
   (undo-redo "Redo" undo-redo :enable (not buffer-read-only))
   (cut "Cut" kill-region :enable (and mark-active (not buffer-read-only)))
   (copy "Copy" kill-ring-save :enable mark-active)
   (paste "Paste" yank :enable (not buffer-read-only))
   (paste-from-menu "Paste from Kill Menu" nil
                    :filter menu-bar--kill-menu :enable (and kill-ring (not buffer-read-only)))
   (clear "Clear" delete-region :enable (and mark-active (not buffer-read-only)))
   (mark-whole-buffer "Select All" mark-whole-buffer)
   separator-search
   (search "Search" ,menu-bar-search-menu)
   (replace "Replace" ,menu-bar-replace-menu)
   (goto "Go To" ,menu-bar-goto-menu)
   separator-bookmark
   (fill "Fill" fill-region :enable (and mark-active (not buffer-read-only)))))

(menu-bar--fill
 menu-bar-search-menu
 '((isearch-forward "Forward String..." isearch-forward)
   (isearch-backward "Backward String..." isearch-backward)
   (isearch-forward-regexp "Forward Regexp..." isearch-forward-regexp)
   (isearch-backward-regexp "Backward Regexp..." isearch-backward-regexp)
   (occur "List Matching Lines..." occur)))

(menu-bar--fill
 menu-bar-replace-menu
 '((query-replace "Replace String..." query-replace :enable (not buffer-read-only))
   (query-replace-regexp "Replace Regexp..." query-replace-regexp :enable (not buffer-read-only))))

(menu-bar--fill
 menu-bar-goto-menu
 '((go-to-line "Goto Line..." goto-line)
   (go-to-pos "Goto Buffer Position..." goto-char)
   (beg-of-buf "Goto Beginning of Buffer" beginning-of-buffer)
   (end-of-buf "Goto End of Buffer" end-of-buffer)
   (xref-find-def "Find Definition..." xref-find-definitions)))

(menu-bar--fill
 menu-bar-options-menu
 `((transient-mark-mode "Highlight Active Region" transient-mark-mode :toggle transient-mark-mode)
   (highlight-paren-mode "Highlight Matching Parentheses" show-paren-mode :toggle show-paren-mode)
   highlight-separator
   (line-wrapping "Line Wrapping in This Buffer" ,menu-bar-line-wrapping-menu)
   (auto-fill-mode "Auto Fill" auto-fill-mode :toggle auto-fill-function)
   (save-place "Save Place in Files between Sessions" save-place-mode :toggle save-place-mode)
   debugger-separator
   (debug-on-error "Enter Debugger on Error" toggle-debug-on-error :toggle debug-on-error)
   (debug-on-quit "Enter Debugger on Quit/C-g" toggle-debug-on-quit :toggle debug-on-quit)
   showhide-separator
   (showhide "Show/Hide" ,menu-bar-showhide-menu)
   custom-separator
   (theme "Load Theme..." load-theme)
   (package "Manage Emacs Packages" list-packages)))

(menu-bar--fill
 menu-bar-line-wrapping-menu
 '((truncate "Truncate Long Lines" toggle-truncate-lines :toggle truncate-lines)
   (word-wrap "Word Wrap (Visual Line mode)" visual-line-mode :toggle visual-line-mode)))

(menu-bar--fill
 menu-bar-showhide-menu
 '((showhide-tool-bar "Tool Bar" tool-bar-mode :toggle tool-bar-mode)
   (showhide-tab-bar "Tab Bar" tab-bar-mode :toggle tab-bar-mode)
   (menu-bar-mode "Menu Bar" menu-bar-mode :toggle menu-bar-mode)
   (showhide-context-menu "Context Menus" context-menu-mode :toggle context-menu-mode)
   (showhide-tab-line-mode "Window Tab Line" global-tab-line-mode :toggle global-tab-line-mode)
   linecolumn-separator
   (display-line-numbers "Line Numbers for All Lines" display-line-numbers-mode
                         :toggle display-line-numbers)
   (line-number-mode "Line Numbers in Mode Line" line-number-mode :toggle line-number-mode)
   (column-number-mode "Column Numbers in Mode Line" column-number-mode
                       :toggle column-number-mode)))

(menu-bar--fill
 menu-bar-tools-menu
 '((grep "Search Files (Grep)..." grep)
   (compile "Compile..." compile)
   (shell "Shell Command..." shell-command)
   (shell-on-region "Shell Command on Region..." shell-command-on-region :enable mark-active)
   separator-prog
   (eval-expression "Evaluate Lisp..." eval-expression)
   (execute-extended-command "Execute Command..." execute-extended-command)
   (list-processes "List Processes" list-processes)))

(menu-bar--fill
 menu-bar-help-menu
 `((describe "Describe" ,menu-bar-describe-menu)
   (find-commands-by-name "Find Commands by Name..." apropos-command)
   (find-any-object-by-name "Find Any Object by Name..." apropos)
   sep1
   (view-messages "Show Messages" view-echo-area-messages)
   (view-lossage "Show Recent Keys" view-lossage)
   sep2
   (about-emacs "About Emacs" emacs-version)))

(menu-bar--fill
 menu-bar-describe-menu
 '((describe-mode "Describe Buffer Modes" describe-mode)
   (describe-key-1 "Describe Key or Mouse Operation..." describe-key)
   (describe-function "Describe Function..." describe-function)
   (describe-variable "Describe Variable..." describe-variable)
   (describe-face "Describe Face..." describe-face)
   (list-keybindings "List Key Bindings" describe-bindings)))

(menu-bar--fill
 menu-bar-minibuffer-menu
 '((tab "Complete" minibuffer-complete :enable minibuffer-completion-table)
   (list "List Completions" minibuffer-completion-help :enable minibuffer-completion-table)
   (previous "Previous History Item" previous-history-element)
   (next "Next History Item" next-history-element)
   (return "Enter" exit-minibuffer)
   (quit "Quit" abort-recursive-edit)))

(provide 'menu-bar-menus)
;;; menu-bar-menus.el ends here
