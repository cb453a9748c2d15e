;;; info-nodes.el --- Finding Info manuals and the nodes in them  -*- lexical-binding: t -*-

;;; Commentary:

;; A manual is read whole, with its subfiles, into the Info buffer, which is then narrowed
;; to one node.  The manual "dir" is put together from every directory's file of that name.

;;; Code:

(defgroup info nil "Reading Info manuals." :group 'help)

;;;###autoload
(defvar Info-default-directory-list '("/usr/local/share/info/" "/usr/share/info/")
  "The directories of manuals when $INFOPATH names none, or ends in a colon.")

(defvar Info-directory-list nil "The directories of manuals, or nil before `info-initialize'.")

(defcustom Info-additional-directory-list nil
  "Directories of manuals to look in after `Info-directory-list'."
  :type '(repeat directory))

(defvar Info-selection-hook nil "Hook run after going to a node.")
(defvar-local Info-current-file nil "The manual in this buffer, without its suffixes.")
(defvar-local Info-current-node nil "The name of the node shown.")
(defvar-local Info-history nil "The places to go back to, each (FILE NODE POSITION).")
(defvar-local Info-history-forward nil "The places that have been gone back from.")

(defconst Info--suffixes '(".info" ".info.gz" "" ".gz" ".info.xz" ".xz" ".info.bz2" ".bz2"))

;;;###autoload
(defun info-initialize ()
  "Set `Info-directory-list' from the environment, if it is not set yet."
  (unless Info-directory-list
    (let ((path (or (getenv "INFOPATH") ":")))
      (setq Info-directory-list (append (split-string path ":" t)
                                        (and (string-suffix-p ":" path)
                                             Info-default-directory-list))))))

(defun Info--directories ()
  (info-initialize)
  (append Info-directory-list Info-additional-directory-list))

(defun Info--locate (name directories)
  (locate-file name directories Info--suffixes #'file-regular-p))

(defun Info-find-file (filename &optional noerror)
  "Return the full name of the manual FILENAME, without suffixes.
If there is none, signal an error, or with NOERROR return nil."
  (if-let* ((file (if (equal (downcase filename) "dir")
                      "dir"
                    (or (Info--locate filename (Info--directories))
                        (Info--locate (downcase filename) (Info--directories))))))
      (replace-regexp-in-string "\\(?:\\.info\\)?\\(?:\\.\\(?:gz\\|xz\\|bz2\\)\\)?\\'" "" file)
    (unless noerror (user-error "Info file %s does not exist" filename))))

(defun Info--file-text (file)
  (with-temp-buffer
    (let ((coding-system-for-read 'utf-8) (inhibit-message t)) (insert-file-contents file))
    (buffer-string)))

(defun Info--directory-text ()
  "Return the text of the manual \"dir\"."
  (concat "\^_\nFile: dir,  Node: Top\n\nThe manuals on this system.\n\n* Menu:\n"
          (mapconcat (lambda (directory)
                       (when-let* ((file (Info--locate "dir" (list directory)))
                                   (text (Info--file-text file))
                                   ((string-match "^\\* Menu:.*\n" text)))
                         (substring text (match-end 0) (string-search "\^_" text (match-end 0)))))
                     (seq-uniq (Info--directories) #'file-equal-p))))

(defun Info--manual-text (file)
  "Return the text of the manual FILE, followed by that of its subfiles."
  (if (equal file "dir")
      (Info--directory-text)
    (let ((text (Info--file-text (Info--locate file '("/")))))
      (concat text
              (and (string-match "\^_\nIndirect:\n\\([^\^_]*\\)" text)
                   (mapconcat (lambda (line)
                                (Info--file-text (Info--locate (car (split-string line ":"))
                                                               (list (file-name-directory file)))))
                              (split-string (match-string 1 text) "\n" t)))))))

(defun Info--node-position (name)
  "Return where the node or anchor NAME starts in this widened buffer, or nil."
  (let ((header (concat "\^_\f?\n\\(.*Node: *\177?" (regexp-quote name) "\177?[,\t\n]\\)")))
    (or (seq-some (lambda (case-fold)
                    (let ((case-fold-search case-fold))
                      (goto-char (point-min))
                      (and (re-search-forward header nil t) (match-beginning 1))))
                  '(nil t))
        ;; The tag table lists an anchor after the node that it is in.
        (and (re-search-forward (concat "^Ref: " (regexp-quote name) "\177") nil t)
             (re-search-backward "^Node: \\(.*\\)\177" nil t)
             (Info--node-position (match-string 1))))))

(defun Info-extract-pointer (name &optional errorname)
  "Return the field NAME, such as \"next\", of the node's header.
If there is none, signal an error that calls it ERRORNAME, or return nil if that is t."
  (save-excursion
    (goto-char (point-min))
    (let ((case-fold-search t))
      (cond ((re-search-forward (concat "\\<" name ": *\\([^,\t\n]*\\)") (pos-eol) t)
             (match-string-no-properties 1))
            ((not (eq errorname t)) (user-error "Node has no %s"
                                                (capitalize (or errorname name))))))))

(defun Info-select-node ()
  "Show only the node around point."
  (widen)
  (let ((start (save-excursion (search-backward "\^_" nil 'move) (pos-bol 2))))
    (narrow-to-region start (save-excursion
                              (goto-char start)
                              (if (search-forward "\^_" nil 'move) (1- (point)) (point)))))
  (setq Info-current-node (Info-extract-pointer "node" t)
        mode-line-process (string-replace "%" "%%" (format " (%s) %s" (file-name-nondirectory
                                                                      Info-current-file)
                                                           Info-current-node)))
  (run-hooks 'Info-selection-hook))

(defun Info--place ()
  (list Info-current-file Info-current-node (point)))

(defun Info--visit (file node)
  "Show NODE of the manual FILE in this buffer, or leave it as it is if there is none."
  (let* ((text (and (not (equal file Info-current-file)) (Info--manual-text file)))
         (position (or (if text
                           (with-temp-buffer (insert text) (Info--node-position node))
                         (save-excursion (without-restriction (Info--node-position node))))
                       (user-error "No such node or anchor: %s" node)))
         (inhibit-read-only t))
    (widen)
    (when text
      (erase-buffer)
      (insert text)
      (set-buffer-modified-p nil)
      (setq Info-current-file file))
    (goto-char position)
    (Info-select-node)))

(provide 'info-nodes)
;;; info-nodes.el ends here
