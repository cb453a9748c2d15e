;;; server.el --- Editing files for other programs  -*- lexical-binding: t -*-

;;; Commentary:

;; After `server-start', "tsemacs --client FILE" shows FILE in this editor and
;; waits until `server-edit' says that it is done.  The socket is in a
;; directory that only its owner can enter.
;;
;; A request is one line of quoted words, as GNU's emacsclient sends it:
;; -dir DIRECTORY, -position +LINE:COLUMN, -file FILE, -eval FORM and -nowait.
;; The answer is lines of -print TEXT or -error TEXT, and then the end of the
;; connection.

;;; Code:

(defgroup server nil
  "Editing files for other programs."
  :group 'external)

(defcustom server-name "server"
  "The name of the socket in `server-socket-dir', or its absolute name."
  :type 'string)

(defcustom server-window nil
  "Where to show a client's buffer: nil for the selected window, a window, or a function."
  :type '(choice (const nil) function))

(defcustom server-kill-new-buffers t
  "Non-nil means to kill a finished buffer unless it was there before its client."
  :type 'boolean)

(defcustom server-client-instructions t
  "Non-nil means to say how to finish when a client's file is shown."
  :type 'boolean)

(defcustom server-visit-hook nil "Hook run when a client's file is visited." :type 'hook)
(defcustom server-switch-hook nil "Hook run when a client's buffer is shown." :type 'hook)
(defcustom server-done-hook nil "Hook run when a client's buffer is finished." :type 'hook)

(defvar server-after-make-frame-hook nil "Hook for the frames of clients, which never have any.")
(defvar server-use-tcp nil "Always nil in effect: the server listens only on a local socket.")

(defvar server-socket-dir
  (if-let* ((runtime (getenv "XDG_RUNTIME_DIR")))
      (expand-file-name "tsemacs" runtime)
    (expand-file-name (format "tsemacs%d" (user-uid)) (or (getenv "TMPDIR") "/tmp")))
  "The directory of the server's socket.")

(defvar server-process nil "The process that listens for clients, or nil.")
(defvar server-clients nil "The connections of the clients that are waiting.")

(defvar-local server-buffer-clients nil "The clients that wait for this buffer.")
(put 'server-buffer-clients 'permanent-local t)
(defvar-local server-existing-buffer nil "Non-nil if this buffer was there before its client.")
(put 'server-existing-buffer 'permanent-local t)

(add-to-list 'minor-mode-alist '(server-buffer-clients " Server"))

;;;; Starting and stopping

(defun server--socket (&optional name)
  "Return the file name of the socket NAME, by default `server-name'."
  (expand-file-name (or name server-name) server-socket-dir))

(defun server-ensure-safe-dir (dir)
  "Make the directory DIR if need be, and signal an error unless it is ours alone."
  (setq dir (directory-file-name dir))
  (with-file-modes #o700 (make-directory dir t))
  (let* ((attributes (file-attributes dir 'integer))
         (fault (cond ((not (eq (file-attribute-type attributes) t)) "it is a symlink")
                      ((/= (file-attribute-user-id attributes) (user-uid))
                       "it is not owned by you")
                      ((/= 0 (logand (file-modes dir) #o077)) "it is accessible by others"))))
    (when fault
      (error "`%s' is not a safe directory because %s" dir fault))))

(defun server--connect (name &rest options)
  "Return a connection to the server NAME, with OPTIONS for `make-network-process'."
  (apply #'make-network-process
         `(,@options :name "server-client" :family local :service ,(server--socket name)
                     :noquery t :coding utf-8-unix)))

;;;###autoload
(defun server-running-p (&optional name)
  "Return t if some editor is serving as NAME, by default `server-name'."
  (condition-case nil
      (progn (delete-process (server--connect name)) t)
    (file-error nil)))

(defun server-force-delete (&optional name)
  "Delete the socket NAME, by default `server-name', even if another editor serves on it."
  (interactive)
  (delete-file (server--socket name)))

(defun server-force-stop ()
  "Stop the server and drop its clients, without asking."
  (mapc #'server-delete-client server-clients)
  (when server-process
    (delete-process server-process)
    (delete-file (process-contact server-process :service)))
  (setq server-process nil
        server-mode nil))

;;;###autoload
(defun server-start (&optional leave-dead inhibit-prompt)
  "Let \"tsemacs --client FILE\" open files in this editor.
With LEAVE-DEAD, the prefix argument, only stop the server.
Ask before dropping clients that are waiting, unless INHIBIT-PROMPT."
  (interactive "P")
  (when (or inhibit-prompt (not server-clients)
            (yes-or-no-p "The current server still has clients; delete them? "))
    (server-force-stop)
    (unless leave-dead
      (server-ensure-safe-dir (file-name-directory (server--socket)))
      (if (server-running-p)
          (display-warning 'server (format "Another editor is already serving as %S" server-name))
        (server-force-delete)
        (setq server-process (server--connect nil :server t :name server-name
                                              :filter #'server-process-filter
                                              :sentinel #'server-sentinel)
              server-mode t)
        (set-file-modes (server--socket) #o600)
        (add-hook 'kill-emacs-hook #'server-force-stop t)
        (add-hook 'kill-emacs-query-functions #'server-kill-emacs-query-function)))))

;;;###autoload
(define-minor-mode server-mode
  "Let \"tsemacs --client FILE\" open files in this editor."
  :global t
  (server-start (not server-mode)))

(defun server-kill-emacs-query-function ()
  "Return non-nil unless clients are waiting and the user wants to stay for them."
  (or (not server-clients) (yes-or-no-p "This Emacs session has clients; exit anyway? ")))

;;;; The protocol

(defconst server--escapes '((?& . ?&) (?- . ?-) (?\n . ?n) (?\s . ?_))
  "The characters that a word cannot hold, each with what stands for it after `&'.")

(defun server-quote-arg (arg)
  "Return the string ARG as a word of the protocol."
  (replace-regexp-in-string "[-&\n ]"
                            (lambda (char) (string ?& (alist-get (aref char 0) server--escapes)))
                            arg t t))

(defun server-unquote-arg (arg)
  "Return the string that ARG, a word of the protocol, stands for."
  (replace-regexp-in-string "&."
                            (lambda (pair)
                              (string (or (car (rassq (aref pair 1) server--escapes)) ?\s)))
                            arg t t))

(defun server--reply (client keyword text)
  "Send CLIENT a line of KEYWORD and TEXT."
  (when (process-live-p client)
    (process-send-string client (concat keyword " " (server-quote-arg text) "\n"))))

(defun server-sentinel (proc _msg)
  "Forget the client PROC if its connection has closed."
  (when (and (not (process-live-p proc)) (memq proc server-clients))
    (server-delete-client proc)))

(defun server-process-filter (proc string)
  "Take STRING as more of the request of the client PROC, and act once it is whole."
  (let ((request (concat (process-get proc 'partial-request) string)))
    (process-put proc 'partial-request request)
    (when (string-suffix-p "\n" request)
      (process-put proc 'partial-request nil)
      (condition-case failure
          (with-local-quit (server--serve proc (split-string request "[ \n]" t)))
        (error (server--reply proc "-error" (error-message-string failure))))
      (unless (process-get proc 'buffers)
        (server-delete-client proc)))))

(defun server--serve (client words)
  "Do what the list WORDS asks for CLIENT."
  (let ((directory default-directory)
        position files forms nowait)
    (while words
      (pcase (pop words)
        ("-dir" (setq directory (server-unquote-arg (pop words))))
        ("-position" (setq position (mapcar #'string-to-number (split-string (pop words) ":"))))
        ("-file" (push (cons (expand-file-name (server-unquote-arg (pop words)) directory)
                             (and position (cons (car position) (or (cadr position) 0))))
                       files)
         (setq position nil))
        ("-eval" (push (server-unquote-arg (pop words)) forms))
        ("-nowait" (setq nowait t))
        ((or "-current-frame" "-window-system"))
        ((or "-env" "-display" "-frame-parameters") (pop words))
        ("-tty" (setq words (cddr words)))
        (word (error "Unknown command: %s" word))))
    (let ((buffers (server-visit-files (nreverse files) client nowait)))
      (dolist (form (nreverse forms))
        (let ((default-directory directory))
          (server--reply client "-print" (prin1-to-string (eval (read form) t)))))
      (when buffers
        (server-switch-buffer (car buffers))
        (with-current-buffer (car buffers)
          (run-hooks 'server-switch-hook))
        (when (and server-client-instructions (not nowait))
          (message "%s"
                   (substitute-command-keys "When done with a buffer, type \\[server-edit]")))))))

(defun server-eval-at (server form)
  "Return the value of FORM in the editor that serves as SERVER."
  (with-temp-buffer
    (let ((process (server--connect server :buffer (current-buffer) :sentinel #'ignore)))
      (process-send-string process (format "-eval %s\n" (server-quote-arg (prin1-to-string form))))
      (while (process-live-p process)
        (accept-process-output process)))
    (pcase (split-string (buffer-string) "[ \n]" t)
      (`("-print" ,value) (read (server-unquote-arg value)))
      (`("-error" ,text) (error "%s" (server-unquote-arg text))))))

;;;; The buffers of clients

(defun server-goto-line-column (line-col)
  "Go to LINE-COL, which is (LINE . COLUMN) counted from 1, unless it is nil."
  (when line-col
    (goto-char (point-min))
    (forward-line (1- (car line-col)))
    (move-to-column (max 0 (1- (cdr line-col))))))

(defun server-visit-files (files proc &optional nowait)
  "Visit FILES, a list of (NAME . LINE-COL), for the client PROC, and return the buffers.
Unless NOWAIT, the client waits until they are all done."
  (mapcar (lambda (file)
            (let ((existing (find-buffer-visiting (car file))))
              (with-current-buffer (find-file-noselect (car file))
                (server-goto-line-column (cdr file))
                (run-hooks 'server-visit-hook)
                (unless nowait
                  (unless server-buffer-clients
                    (setq server-existing-buffer existing))
                  (push proc server-buffer-clients)
                  (add-to-list 'server-clients proc)
                  (add-hook 'kill-buffer-hook #'server-kill-buffer)
                  (process-put proc 'buffers `(,@(process-get proc 'buffers) ,(current-buffer))))
                (current-buffer))))
          files))

(defun server-switch-buffer (&optional next-buffer &rest _)
  "Show NEXT-BUFFER, by default one that a client waits for, as `server-window' says."
  (when-let* ((buffer (or next-buffer
                          (and server-clients (car (process-get (car server-clients) 'buffers))))))
    (if (functionp server-window)
        (funcall server-window buffer)
      (select-window (or (get-buffer-window buffer)
                         (and (window-live-p server-window) server-window)
                         (and (minibufferp (window-buffer)) (get-mru-window))
                         (selected-window)))
      (let ((switch-to-buffer-preserve-window-point nil))
        (pop-to-buffer-same-window buffer)))))

(defun server-delete-client (proc &optional _noframe)
  "Let the client PROC go, and stop its buffers from waiting for it."
  (setq server-clients (remq proc server-clients))
  (dolist (buffer (process-get proc 'buffers))
    (when (buffer-live-p buffer)
      (with-current-buffer buffer
        (setq server-buffer-clients (remq proc server-buffer-clients)))))
  (delete-process proc))

(defun server-buffer-done (buffer &optional for-killing)
  "Tell the clients of BUFFER that it is done, and kill or bury it unless FOR-KILLING."
  (with-current-buffer buffer
    (dolist (client server-buffer-clients)
      (process-put client 'buffers (remq buffer (process-get client 'buffers)))
      (unless (process-get client 'buffers)
        (server-delete-client client)))
    (setq server-buffer-clients nil)
    (run-hooks 'server-done-hook)
    (cond (for-killing)
          ((and server-kill-new-buffers (not server-existing-buffer) (not (buffer-modified-p)))
           (kill-buffer buffer))
          (t (replace-buffer-in-windows buffer)
             (bury-buffer buffer)))))

(defun server-kill-buffer ()
  "Release the clients of the current buffer, which is being killed."
  (when server-buffer-clients
    (server-buffer-done (current-buffer) t)))

(defun server-done ()
  "Offer to save the current buffer, and tell its clients that it is done."
  (when server-buffer-clients
    (when (and buffer-file-name (buffer-modified-p)
               (y-or-n-p (format "Save file %s? " buffer-file-name)))
      (save-buffer))
    (server-buffer-done (current-buffer))))

;;;###autoload (keymap-set ctl-x-map "#" #'server-edit)

;;;###autoload
(defun server-edit (&optional arg)
  "Finish the current buffer for its client, and show the next that one waits for.
With prefix ARG, or if there is no server, start the server instead."
  (interactive "P")
  (cond ((or arg (not (process-live-p server-process))) (server-start))
        ((not server-clients) (message "No server editing buffers exist"))
        (t (server-done)
           (server-switch-buffer))))

(defun server-edit-abort ()
  "Make the clients of the current buffer fail."
  (interactive)
  (dolist (client (or server-buffer-clients (user-error "This buffer has no clients")))
    (server--reply client "-error" "Aborted by the user")
    (server-delete-client client)))

(provide 'server)
;;; server.el ends here
