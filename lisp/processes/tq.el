;;; tq.el --- Transaction queues  -*- lexical-binding: t -*-

;;; Commentary:

;; A transaction queue sends questions to a process, and gives each answer to
;; the function that came with its question.  The answers must come in order.
;;
;; A queue is (TRANSACTIONS PROCESS . BUFFER).  A transaction is
;; (QUESTION REGEXP CLOSURE . FUNCTION), where QUESTION is nil once it is sent.

;;; Code:

(defun tq-queue (tq) "Return the unanswered transactions of TQ, oldest first." (car tq))
(defun tq-process (tq) "Return the process of TQ." (cadr tq))
(defun tq-buffer (tq) "Return the buffer in which the answers of TQ gather." (cddr tq))
(defun tq-queue-empty (tq) "Return t if TQ awaits no answer." (null (tq-queue tq)))

(defun tq-queue-head-question (tq) "Return TQ's next question if it is unsent." (caaar tq))
(defun tq-queue-head-regexp (tq) "Return the regexp that ends TQ's next answer." (nth 1 (caar tq)))
(defun tq-queue-head-closure (tq) "Return the datum for TQ's next answer." (nth 2 (caar tq)))
(defun tq-queue-head-fn (tq) "Return the function for TQ's next answer." (nthcdr 3 (caar tq)))

;;;###autoload
(defun tq-create (process)
  "Return a transaction queue for PROCESS, whose filter it takes over."
  (let ((tq `(nil ,process . ,(generate-new-buffer (concat " tq-temp-" (process-name process))))))
    (set-process-filter process (lambda (_process output) (tq-filter tq output)))
    tq))

(defun tq-close (tq)
  "End TQ and its process."
  (delete-process (tq-process tq))
  (kill-buffer (tq-buffer tq)))

(defun tq-queue-add (tq question re closure fn)
  "Add a transaction of QUESTION, RE, CLOSURE and FN to TQ, without sending anything."
  (setcar tq (nconc (tq-queue tq) (list `(,question ,re ,closure . ,fn)))))

(defun tq-queue-pop (tq)
  "Drop TQ's oldest transaction, and send the next question if it has waited.
Return t if none is left."
  (pop (car tq))
  (let ((question (tq-queue-head-question tq)))
    (when (and question (process-live-p (tq-process tq)))
      (setcar (caar tq) nil)
      (process-send-string (tq-process tq) question)))
  (tq-queue-empty tq))

(defun tq-enqueue (tq question regexp closure fn &optional delay-question)
  "Send the string QUESTION on TQ, and later call FN with CLOSURE and the answer.
The answer is the output up to the end of a match for REGEXP.
With DELAY-QUESTION, first wait for the answers to earlier questions."
  (let ((waits (and delay-question (not (tq-queue-empty tq)))))
    (tq-queue-add tq (and waits question) regexp closure fn)
    (unless waits
      (process-send-string (tq-process tq) question))))

(defun tq--take-answer (tq)
  "Remove the next whole answer from TQ's buffer and return it, or return nil."
  (when (and (buffer-live-p (tq-buffer tq)) (tq-queue tq))
    (with-current-buffer (tq-buffer tq)
      (goto-char (point-min))
      (and (not (eobp))
           (re-search-forward (tq-queue-head-regexp tq) nil t)
           (delete-and-extract-region (point-min) (point))))))

(defun tq-process-buffer (tq)
  "Hand out the whole answers in TQ's buffer.  Output that nobody asked for is an error."
  (while-let ((answer (tq--take-answer tq)))
    (let ((function (tq-queue-head-fn tq))
          (closure (tq-queue-head-closure tq)))
      (tq-queue-pop tq)
      (with-demoted-errors "Error while processing tq callback: %S"
        (funcall function closure answer))))
  (when (and (tq-queue-empty tq) (buffer-live-p (tq-buffer tq)) (> (buffer-size (tq-buffer tq)) 0))
    (let ((stray (generate-new-buffer "*spurious*")))
      (with-current-buffer (tq-buffer tq)
        (copy-to-buffer stray (point-min) (point-max))
        (erase-buffer))
      (error "Spurious communication from process %s, see buffer %s" (tq-process tq) stray))))

(defun tq-filter (tq string)
  "Take STRING as more output from the process of TQ."
  (when (buffer-live-p (tq-buffer tq))
    (with-current-buffer (tq-buffer tq)
      (goto-char (point-max))
      (insert string))
    (tq-process-buffer tq)))

(provide 'tq)
;;; tq.el ends here
