;;; undo-tests.el --- Tests of undo and change groups  -*- lexical-binding: t -*-

;;; Code:

(require 'ert)

(defun undo-tests--random-change ()
  "Make some change to the current buffer."
  (let* ((place (lambda () (+ (point-min) (random (1+ (buffer-size))))))
         (ends (sort (list (funcall place) (funcall place) (funcall place)) #'<))
         (start (car ends))
         (end (nth 1 ends)))
    (goto-char start)
    (pcase (random 10)
      (0 (insert "plain ß\n"))
      (1 (insert (propertize "日本" 'k (random 3))))
      (2 (insert-and-inherit "heir"))
      (3 (delete-region start end))
      (4 (put-text-property start end 'k (random 3)))
      (5 (set-text-properties start end (list 'j (random 2))))
      (6 (upcase-region start end))
      (7 (transpose-regions start end end (nth 2 ends)))
      (8 (subst-char-in-region start end ?a ?o))
      (9 (combine-change-calls start end (delete-region start end) (insert "both"))))))

(defun undo-tests--snapshot ()
  "Return each character of the buffer with its properties."
  (mapcar (lambda (pos)
            (list (char-after pos) (get-text-property pos 'k) (get-text-property pos 'j)))
          (number-sequence 1 (buffer-size))))

(ert-deftest undo-retraces-random-changes ()
  (random "undo-tests")
  (dotimes (_ 40)
    (with-temp-buffer
      (insert "a start")
      (buffer-enable-undo)
      (let (history)
        (dotimes (_ 25)
          (let ((before (undo-tests--snapshot))
                (records buffer-undo-list))
            (undo-tests--random-change)
            (unless (eq records buffer-undo-list)
              (push before history)))
          (undo-boundary))
        (let ((pending (cdr buffer-undo-list)))
          (dolist (state history)
            (setq pending (primitive-undo 1 pending))
            (should (equal (undo-tests--snapshot) state))))))))

(defun undo-tests--run (&rest commands)
  "Run COMMANDS as the command loop would, and return the text after each."
  (let ((inhibit-message t)
        (last-command nil))
    (mapcar (lambda (command)
              (let ((this-command command))
                (if (stringp command) (insert command) (call-interactively command))
                (undo-boundary)
                (setq last-command this-command)
                (buffer-string)))
            commands)))

(ert-deftest undo-redo-and-undo-only-walk-one-history ()
  (with-temp-buffer
    (buffer-enable-undo)
    (should (equal (undo-tests--run "a" "b" "c" 'undo 'undo 'undo-redo 'undo 'undo-redo 'undo-redo
                                    'undo "d" 'undo-only 'undo-only)
                   '("a" "ab" "abc" "ab" "a" "ab" "a" "ab" "abc" "ab" "abd" "ab" "a")))
    (undo-tests--run "e")
    (should-error (undo-redo 1) :type 'user-error)))

(ert-deftest undo-in-region-follows-text-moved-by-later-changes ()
  (with-temp-buffer
    (insert "head tail")
    (buffer-enable-undo)
    (undo-tests--run "!" 'beginning-of-line 'delete-char 'delete-char "long ")
    (let ((transient-mark-mode t))
      (set-mark 9)
      (goto-char (point-max))
      (should (equal (undo-tests--run 'undo) '("long ad tail"))))))

(ert-deftest undo-list-is-cut-at-a-boundary-once-too-long ()
  (with-current-buffer (generate-new-buffer "undo-tests")
    (dotimes (_ 200)
      (insert (make-string 100 ?x))
      (erase-buffer)
      (undo-boundary))
    (let ((undo-limit 1000)
          (undo-strong-limit 2000))
      (garbage-collect))
    (should (< 3 (length buffer-undo-list) 40))
    (kill-buffer)))

(ert-deftest undo-cancelled-group-spares-the-insertion-before-it ()
  (with-temp-buffer
    (buffer-enable-undo)
    (insert "kept")
    (catch 'leave
      (atomic-change-group
        (insert " lost")
        (throw 'leave nil)))
    (should (equal (list (buffer-string) (car buffer-undo-list)) '("kept" (1 . 5))))))

;;; undo-tests.el ends here
