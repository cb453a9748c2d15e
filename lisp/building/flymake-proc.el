;;; flymake-proc.el --- Flymake's old interface to checkers  -*- lexical-binding: t -*-

;;; Commentary:

;; A mode lists a function for its files that returns the checker's command.  The checker's
;; lines of the form FILE:LINE:COLUMN: TEXT become diagnostics.

;;; Code:

(require 'flymake)

(defvaralias 'flymake-allowed-file-name-masks
  'flymake-proc-allowed-file-name-masks)

(defcustom flymake-proc-allowed-file-name-masks nil
  "Elements (REGEXP INIT) for files; INIT returns (PROGRAM ARGUMENTS DIRECTORY)."
  :type '(repeat sexp) :group 'flymake)

(defvar flymake-proc--copies nil "The copies of the buffer made for the check being started.")

(defun flymake-proc-create-temp-inplace (file-name prefix)
  "Return the name of a new file beside FILE-NAME, with PREFIX in it."
  (make-temp-file (format "%s_%s" (file-name-sans-extension file-name) (or prefix "flymake"))
                  nil (file-name-extension file-name t)))

(defun flymake-proc-init-create-temp-buffer-copy (create-temp-f)
  "Write this buffer to the file that CREATE-TEMP-F names, and return that name."
  (let ((copy (funcall create-temp-f buffer-file-name "flymake")))
    (write-region nil nil copy nil 'quiet)
    (push copy flymake-proc--copies)
    copy))

(define-obsolete-function-alias 'flymake-create-temp-inplace
  #'flymake-proc-create-temp-inplace "26.1")
(define-obsolete-function-alias 'flymake-init-create-temp-buffer-copy
  #'flymake-proc-init-create-temp-buffer-copy "26.1")

(defun flymake-proc--diagnostics (source)
  "Return the diagnostics for the buffer SOURCE that the checker wrote in this one."
  (goto-char (point-min))
  (let ((found nil))
    (while (re-search-forward "^[^:\n]+:\\([0-9]+\\):\\(?:\\([0-9]+\\):\\)? *\\(.*\\)" nil t)
      (pcase-let* ((`(,line ,column ,text) (mapcar #'match-string '(1 2 3)))
                   (`(,start . ,end) (flymake-diag-region source (string-to-number line)
                                                          (and column (string-to-number column)))))
        (push (flymake-make-diagnostic source start end
                                       (if (string-prefix-p "warning" text t)
                                           :warning
                                         :error) text)
              found)))
    (nreverse found)))

(defun flymake-proc-legacy-flymake (report-fn &rest _args)
  "Give REPORT-FN what the checker in `flymake-proc-allowed-file-name-masks' finds."
  (pcase-let* ((source (current-buffer))
               (flymake-proc--copies nil)
               (`(,init) (assoc-default (or buffer-file-name "")
                                        flymake-proc-allowed-file-name-masks
                                        #'string-match-p))
               (`(,program ,arguments ,directory) (and init (funcall init)))
               (copies flymake-proc--copies)
               (default-directory (or directory default-directory)))
    (if (not (and program (executable-find program)))
        (progn (mapc #'delete-file copies) (funcall report-fn nil))
      (make-process :name "flymake-proc" :buffer (generate-new-buffer " *flymake-proc*") :noquery t
                    :command (cons program arguments) :connection-type 'pipe
                    :sentinel (lambda (process _event)
                                (unless (process-live-p process)
                                  (mapc #'delete-file copies)
                                  (with-current-buffer (process-buffer process)
                                    (when (buffer-live-p source)
                                      (funcall report-fn (flymake-proc--diagnostics source))))
                                  (kill-buffer (process-buffer process))))))))

(add-hook 'flymake-diagnostic-functions #'flymake-proc-legacy-flymake)

(provide 'flymake-proc)
;;; flymake-proc.el ends here
