;;; collection-tests.el --- Tests of lists, arrays and tables  -*- lexical-binding: t -*-

;;; Code:

(require 'ert)
(require 'map)
(require 'ring)
(require 'seq)

(defun collection-tests--circle (&rest items)
  "Return a circular list of ITEMS."
  (let ((copy (copy-sequence items)))
    (nconc copy copy)))

(ert-deftest collection-tests-circles-signal ()
  (dolist (function (list #'length #'reverse #'vconcat #'copy-alist #'copy-tree #'flatten-tree
                          #'delete-dups #'nreverse
                          (lambda (list) (append list nil))
                          (lambda (list) (nconc list '(1)))
                          (lambda (list) (mapcar #'ignore list))
                          (lambda (list) (member "x" list))
                          (lambda (list) (assq 'x list))
                          (lambda (list) (delq 'x list))
                          (lambda (list) (plist-put list 'x 1))
                          (lambda (list) (sort list #'<))
                          (lambda (list) (equal list (collection-tests--circle 1 2)))))
    (should-error (funcall function (collection-tests--circle 1 2)) :type 'circular-list)))

(ert-deftest collection-tests-nthcdr-round-a-circle ()
  (should (eq (nth (1+ (expt 3 50)) (cons 'lead (collection-tests--circle 'a 'b 'c))) 'a)))

(ert-deftest collection-tests-huge-requests-signal ()
  (dolist (make '(make-list make-vector make-string make-bool-vector))
    (should-error (funcall make (expt 10 13) 0))))

(ert-deftest collection-tests-equal-through-cars ()
  (let ((a (list 1)) (b (list 1)))
    (setcar a a)
    (setcar b b)
    (should (equal a b))))

(ert-deftest collection-tests-deep-nesting-signals ()
  (let ((nest (lambda () (let (tree) (dotimes (_ 100000 tree) (setq tree (list tree)))))))
    (dolist (function (list #'copy-tree #'flatten-tree #'prin1-to-string
                            (lambda (tree) (equal tree (funcall nest)))))
      (should-error (funcall function (funcall nest))))))

(ert-deftest collection-tests-removed-slot-is-reused ()
  (let ((table (make-hash-table)) keys)
    (dolist (key '(a b c)) (puthash key t table))
    (remhash 'a table)
    (puthash 'd t table)
    (maphash (lambda (key _) (push key keys)) table)
    (should (equal keys '(c b d)))))

(ert-deftest collection-tests-weak-entries-die ()
  (pcase-dolist (`(,weakness ,survivors)
                 '((key 100) (value 100) (key-or-value 200) (key-and-value 0) (nil 300)))
    (let ((table (make-hash-table :test 'equal :weakness weakness))
          (kept (mapcar #'list (number-sequence 1 100))))
      (dolist (item kept)
        (puthash item (vector item) table)
        (puthash (vector 'value (car item)) item table)
        (puthash (vector 'neither (car item)) (vector 0) table))
      (garbage-collect)
      ;; A few dead objects may still be on the stack.
      (should (<= survivors (hash-table-count table) (+ survivors 5)))
      (should (length= kept 100)))))

(ert-deftest collection-tests-char-table-reads-back ()
  (let ((table (make-char-table 'collection-tests)))
    (set-char-table-range table '(#x60 . #x12345) "wide")
    (aset table #x3000 'one)
    (should (equal (read (prin1-to-string table)) table))))

(ert-deftest collection-tests-seq-test-argument-order ()
  (should (seq-contains-p '(1) 5 #'<))
  (should (equal (seq-difference '(1 2 3) '(2) #'<) '(1 2)))
  (should (equal (seq-uniq '(3 1 2) #'<) '(3 1))))

(ert-deftest collection-tests-map-merge ()
  (should (equal (map-merge-with 'alist #'+ '((a . 1) (b . 2)) '(a 10 c 3))
                 '((a . 11) (b . 2) (c . 3))))
  (should (equal (map-delete (list :a 1 :b 2) :a) '(:b 2))))

(ert-deftest collection-tests-ring-wraps ()
  (let ((ring (make-ring 3)))
    (dotimes (item 5) (ring-insert ring item))
    (should (eq (ring-remove ring 1) 3))
    (ring-insert+extend ring 'a t)
    (ring-insert+extend ring 'b t)
    (should (equal (ring-elements ring) '(b a 4 2)))))

;;; collection-tests.el ends here
