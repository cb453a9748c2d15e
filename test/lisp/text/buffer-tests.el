;;; buffer-tests.el --- Tests of buffers, hooks and their text  -*- lexical-binding: t -*-

;;; Code:

(require 'ert)

(ert-deftest buffer-indirect-shares-text-and-undo-but-not-point ()
  (with-temp-buffer
    (insert "trunk")
    (buffer-enable-undo)
    (let ((view (make-indirect-buffer (current-buffer) "buffer-tests-view")))
      (with-current-buffer view
        (goto-char 1)
        (insert "a "))
      (should (equal (list (buffer-string) (point) (car buffer-undo-list)) '("a trunk" 8 (1 . 3))))
      (kill-buffer view))))

(ert-deftest buffer-swap-text-takes-markers-and-overlays-along ()
  (with-temp-buffer
    (insert "one")
    (let ((first (current-buffer))
          (marker (copy-marker 2))
          (overlay (make-overlay 1 3)))
      (with-temp-buffer
        (buffer-swap-text first)
        (should (eq (marker-buffer marker) (current-buffer)))
        (should (equal (overlays-at 1) (list overlay)))))))

(ert-deftest buffer-multibyteness-keeps-every-byte ()
  (with-temp-buffer
    (set-buffer-multibyte nil)
    (insert "\303\251\377x\346\227")
    (put-text-property 3 5 'k 1)
    (set-buffer-multibyte t)
    (should (equal (append (buffer-string) nil) '(?é #x3fffff ?x #x3fffe6 #x3fff97)))
    (should (equal (next-single-property-change 1 'k) 2))
    (set-buffer-multibyte nil)
    (should (equal (buffer-string) "\303\251\377x\346\227"))))

(ert-deftest buffer-labeled-restriction-confines-widen ()
  (skip-unless (fboundp 'with-restriction))
  (with-temp-buffer
    (insert "abcdef")
    (with-restriction 2 5 :label 'inner
      (widen)
      (should (equal (buffer-string) "bcd"))
      (should (equal (without-restriction (buffer-string)) "bcd"))
      (should (equal (without-restriction :label 'inner (buffer-string)) "abcdef")))
    (should-not (buffer-narrowed-p))))

(defconst buffer-tests--changes
  (list (lambda () (insert "xy"))
        (lambda () (delete-region 2 7))
        (lambda () (put-text-property 2 7 'k 1))
        (lambda () (set-text-properties 2 7 '(k 2)))
        (lambda () (upcase-region 2 7))
        (lambda () (subst-char-in-region 1 8 ?e ?E))
        (lambda () (translate-region 1 8 (make-string 128 ?q)))
        (lambda () (transpose-regions 1 3 5 8))
        (lambda () (move-to-column 20 t))
        (lambda () (goto-char 1) (search-forward "cde") (replace-match "é")))
  "One change of each kind, for a buffer that holds \"abcdefg\".")

(ert-deftest buffer-survives-hooks-that-edit-signal-or-kill ()
  (skip-unless (featurep 'tsemacs))
  (dolist (hook '(before-change-functions after-change-functions))
    (dolist (mischief (list #'erase-buffer #'kill-buffer
                            (lambda () (error "Refused"))
                            (lambda () (narrow-to-region 1 1))
                            (lambda () (goto-char 1) (insert "日本"))))
      (dolist (change buffer-tests--changes)
        (with-temp-buffer
          (insert "abcdefg")
          (buffer-enable-undo)
          (let ((buffer (current-buffer))
                (marker (copy-marker 6))
                (overlay (make-overlay 2 7)))
            (add-hook hook (lambda (&rest _) (funcall mischief)) nil t)
            (with-temp-buffer
              (with-current-buffer buffer
                (condition-case failure (funcall change)
                  (error (should-not (eq (car failure) 'internal-error))))))
            (when (buffer-live-p buffer)
              (should (<= 1 (point-min) (point) (point-max) (1+ (buffer-size))))
              (should (<= 1 marker (1+ (buffer-size))))
              (should (<= 1 (overlay-start overlay) (overlay-end overlay) (1+ (buffer-size))))
              (widen)
              (should (= (length (buffer-string)) (buffer-size))))))))))

(ert-deftest buffer-read-only-refuses-every-change ()
  (dolist (change buffer-tests--changes)
    (with-temp-buffer
      (insert "abcdefg")
      (setq buffer-read-only t)
      (should-error (funcall change) :type 'buffer-read-only)
      (should (equal-including-properties (buffer-string) "abcdefg")))))

(ert-deftest buffer-combined-after-change-calls-cover-all-changes ()
  (with-temp-buffer
    (insert "abcdefg")
    (let (calls)
      (add-hook 'after-change-functions (lambda (&rest args) (push args calls)) nil t)
      (combine-after-change-calls
        (delete-region 2 3)
        (goto-char 5)
        (insert "XYZ"))
      (should (equal calls '((2 8 4)))))))

(ert-deftest buffer-case-change-that-lengthens-keeps-markers ()
  (with-temp-buffer
    (insert "maße, ﬁx")
    (let ((comma (copy-marker 5)))
      (upcase-region 1 (point-max))
      (should (equal (buffer-string) "MASSE, FIX"))
      (should (eq (char-after comma) ?,))
      (should (eobp)))))

(ert-deftest buffer-column-in-a-long-line-follows-changes ()
  (with-temp-buffer
    (insert (make-string 20000 ?a))
    (should (= (current-column) 20000))
    (save-excursion (goto-char 3) (insert "\t"))
    (should (= (current-column) 20006))
    (setq tab-width 4)
    (should (= (current-column) 20002))
    (put-text-property 100 110 'invisible t)
    (should (= (current-column) 19992))))

(ert-deftest buffer-prints-at-a-marker-and-leaves-point ()
  (with-temp-buffer
    (insert "<>")
    (let ((marker (copy-marker 2)))
      (prin1 'word marker)
      (should (equal (list (buffer-string) (marker-position marker) (point)) '("<word>" 6 7))))))

;;; buffer-tests.el ends here
