;;; find-dired.el --- Listing in Dired what the find program finds  -*- lexical-binding: t -*-

;;; Code:

(require 'dired)

(defgroup find-dired nil "Listing what the find program finds." :group 'dired)

(defcustom find-ls-option '("-exec ls -ld {} +" . "-ld")
  "The arguments that make find list a file, and the ls switches that they amount to."
  :type '(cons string string))

(defcustom find-name-arg "-name" "The argument of find that matches names." :type 'string)
(defcustom find-grep-options "-q" "The options of grep for `find-grep-dired'." :type 'string)
(defcustom find-exec-terminator "+" "What ends the command of an -exec." :type 'string)

(defvar find-args nil "The arguments last given to `find-dired'.")
(defvar find-args-history nil "The arguments that have been given to `find-dired'.")

(defun find-dired-filter (proc string)
  "Add STRING, output of the process PROC, to its listing."
  (when (buffer-live-p (process-buffer proc))
    (with-current-buffer (process-buffer proc)
      (save-excursion
        (let ((inhibit-read-only t)
              (buffer-undo-list t))
          (goto-char (point-max))
          (insert string)
          ;; The mark is at the first line that was incomplete until now.
          (goto-char (process-mark proc))
          (while (< (pos-eol) (point-max))
            (insert "  ")
            (when (search-forward " ./" (pos-eol) t) (delete-char -2))
            (forward-line))
          (set-marker (process-mark proc) (point)))))))

(defun find-dired-sentinel (proc state)
  "Note at the end of the listing of PROC that it has reached STATE."
  (when (buffer-live-p (process-buffer proc))
    (with-current-buffer (process-buffer proc)
      (save-excursion
        (let ((inhibit-read-only t))
          (goto-char (point-max))
          (insert "\n  find " (string-trim-right state) " at "
                  (substring (current-time-string) 0 19))))
      (setq mode-line-process (format ":%s" (process-status proc)))
      (message "find-dired %s finished." (buffer-name)))))

(defun kill-find ()
  "Stop the find program of this buffer."
  (interactive)
  (when-let* ((process (get-buffer-process (current-buffer))))
    (delete-process process)))

;;;###autoload
(defun find-dired-with-command (dir command)
  "Run the shell COMMAND in DIR, and show its output as a Dired listing."
  (interactive "DRun find in directory: \nsFind command: ")
  (let ((dir (file-name-as-directory (expand-file-name dir)))
        (inhibit-read-only t))
    (unless (file-directory-p dir) (error "find-dired needs a directory: %s" dir))
    (pop-to-buffer-same-window (get-buffer-create "*Find*"))
    (kill-find)
    (erase-buffer)
    (setq default-directory dir)
    (let ((dired-buffers dired-buffers)) (dired-mode dir (cdr find-ls-option)))
    (use-local-map (define-keymap :parent (current-local-map) "C-c C-k" #'kill-find))
    (insert "  " (directory-file-name dir) ":\n  " command "\n")
    (setq-local dired-subdir-alist (list (cons dir (point-min-marker)))
                revert-buffer-function (lambda (&rest _) (find-dired-with-command dir command))
                mode-line-process '(":%s"))
    (let ((process (make-process :name "find" :buffer (current-buffer) :connection-type 'pipe
                                 :command (list shell-file-name shell-command-switch command)
                                 :filter #'find-dired-filter :sentinel #'find-dired-sentinel)))
      (set-marker (process-mark process) (point)))))

;;;###autoload
(defun find-dired (dir args)
  "List the files under DIR that find selects with ARGS, a piece of a shell command."
  (interactive (list (read-directory-name "Run find in directory: " nil "" t)
                     (read-string "Run find (with args): " find-args 'find-args-history)))
  (setq find-args args)
  (find-dired-with-command
   dir (concat "find . " (and (not (equal args "")) (format "\\( %s \\) " args))
               (car find-ls-option))))

;;;###autoload
(defun find-name-dired (dir pattern)
  "List the files under DIR whose names match the wildcard PATTERN."
  (interactive "DFind-name (directory): \nsFind-name (filename wildcard): ")
  (find-dired dir (concat find-name-arg " " (shell-quote-argument pattern))))

;;;###autoload
(defun find-grep-dired (dir regexp)
  "List the files under DIR that have a match for grep's REGEXP."
  (interactive "DFind-grep (directory): \nsFind-grep (grep regexp): ")
  (find-dired dir (format "-type f -exec grep %s -e %s {} \\;"
                          find-grep-options (shell-quote-argument regexp))))

(provide 'find-dired)
;;; find-dired.el ends here
