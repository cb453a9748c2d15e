;;; use-package-report.el --- How long each declared package took  -*- lexical-binding: t -*-

;;; Commentary:

;; A table of `use-package-statistics'.

;;; Code:

(require 'tabulated-list)
(require 'use-package-core)

(defun use-package-reset-statistics ()
  "Forget the times that `use-package-report' shows."
  (interactive)
  (clrhash use-package-statistics))

(defun use-package--report-entry (name)
  "Return the line of `use-package-report' for the package NAME."
  (let* ((stages (gethash name use-package-statistics))
         ;; The time of loading includes that of configuring.
         (timed (list (assq :init stages) (or (assq :load stages) (assq :config stages)))))
    (list name (vector (symbol-name name)
                       (if (assq :config stages) "Configured" "Initialized")
                       (format-time-string "%T.%6N" (nth 1 (car stages)))
                       (format "%.2f" (apply #'+ (mapcar #'caddr (remq nil timed))))))))

(define-derived-mode use-package-statistics-mode tabulated-list-mode "use-package statistics"
  "Major mode for the list of how long each declared package took."
  (setq tabulated-list-format
        `[("Package" 25 t) ("Status" 13 t) ("Last Event" 23 t)
          ("Time" 10 ,(make-sort-pred
                       `((,(lambda (entry) (string-to-number (aref (cadr entry) 3))) <))))]
        tabulated-list-entries
        (lambda () (mapcar #'use-package--report-entry (hash-table-keys use-package-statistics))))
  (tabulated-list-init-header))

(defun use-package-report ()
  "List the declared packages and their times.  This needs `use-package-compute-statistics'."
  (interactive)
  (when (hash-table-empty-p use-package-statistics)
    (user-error "Set `use-package-compute-statistics' before the declarations to time them"))
  (with-current-buffer (get-buffer-create "*use-package statistics*")
    (use-package-statistics-mode)
    (tabulated-list-print)
    (display-buffer (current-buffer))))

(provide 'use-package-report)
;;; use-package-report.el ends here
