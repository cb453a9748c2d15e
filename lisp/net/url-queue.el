;;; url-queue.el --- Fetching many URLs, a few at a time  -*- lexical-binding: t -*-

;;; Commentary:

;; Requests wait here until one of the running ones ends or times out.

;;; Code:

(require 'url)

(defcustom url-queue-parallel-processes 6
  "How many queued requests run at once."
  :type 'natnum :group 'url)

(defcustom url-queue-timeout 5
  "The seconds after which a queued request is given up."
  :type 'number :group 'url)

(defvar url-queue nil "The arguments of the `url-queue-retrieve' calls that wait, oldest first.")
(defvar url-queue--running 0 "How many queued requests are under way.")

(defun url-queue--start (url callback cbargs silent inhibit-cookies)
  "Do as `url-retrieve' does with URL, CALLBACK, CBARGS, SILENT and INHIBIT-COOKIES, in time."
  (let* ((over nil)
         (finish (lambda (status)
                   (unless over
                     (setq over t url-queue--running (1- url-queue--running))
                     (run-at-time 0 nil #'url-queue-run-queue)
                     (apply callback status cbargs))))
         (fail (lambda (failure)
                 (with-temp-buffer (funcall finish (list :error failure))))))
    (setq url-queue--running (1+ url-queue--running))
    (condition-case failure
        (let ((buffer (url-retrieve url finish nil silent inhibit-cookies)))
          (run-at-time url-queue-timeout nil
                       (lambda ()
                         (unless over
                           (funcall fail '(error url-queue-timeout "Queue timeout exceeded"))
                           (kill-buffer buffer)))))
      (error (funcall fail failure)))))

(defun url-queue-run-queue ()
  "Start as many waiting requests as `url-queue-parallel-processes' allows."
  (while (and url-queue (< url-queue--running url-queue-parallel-processes))
    (apply #'url-queue--start (pop url-queue))))

;;;###autoload
(defun url-queue-retrieve (url callback &optional cbargs silent inhibit-cookies)
  "Fetch URL when its turn comes, and give up after `url-queue-timeout' seconds.
CALLBACK, CBARGS, SILENT and INHIBIT-COOKIES are as for `url-retrieve'."
  (setq url-queue (nconc url-queue (list (list url callback cbargs silent inhibit-cookies))))
  (run-at-time 0 nil #'url-queue-run-queue))

(provide 'url-queue)
;;; url-queue.el ends here
