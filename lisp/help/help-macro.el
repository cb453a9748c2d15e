;;; help-macro.el --- Commands that show a menu of help keys  -*- lexical-binding: t -*-

;;; Code:

(defun help-macro--run (line text map buffer-name)
  "Show TEXT in BUFFER-NAME, read a key of MAP with the prompt LINE, and run its command."
  (let ((command
         (save-window-excursion
           (with-current-buffer (get-buffer-create (or buffer-name " *Metahelp*"))
             (erase-buffer)
             (insert (substitute-command-keys
                      (string-replace "%THIS-KEY%" (key-description (this-command-keys)) text)))
             (goto-char (point-min))
             (pop-to-buffer (current-buffer))
             (let ((key nil))
               (while (memq (setq key (read-key line)) '(?\s ?\d))
                 (ignore-errors (if (eq key ?\s) (scroll-up) (scroll-down))))
               (lookup-key map (vector key)))))))
    (if (commandp command) (call-interactively command) (ding))))

(defmacro make-help-screen (fname help-line help-text helped-map &optional buffer-name)
  "Define FNAME as a command that shows HELP-TEXT and runs a key of HELPED-MAP.
HELP-LINE is the prompt, and BUFFER-NAME names the buffer of the text."
  (declare (indent defun))
  `(defun ,fname ()
     "Show the keys that give help, and run the one typed."
     (interactive)
     (help-macro--run ,help-line ,help-text ,helped-map ,buffer-name)))

(provide 'help-macro)
;;; help-macro.el ends here
