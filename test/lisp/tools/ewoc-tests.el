;;; ewoc-tests.el --- Tests of lists of objects in a buffer  -*- lexical-binding: t -*-

(require 'ewoc)

(ert-deftest ewoc-keeps-text-and-nodes-in-step ()
  (with-temp-buffer
    (let* ((ewoc (ewoc-create #'insert "<" ">"))
           (node (ewoc-enter-last ewoc "b")))
      (ewoc-enter-first ewoc "a")
      (ewoc-enter-after ewoc node "c")
      (ewoc-set-data node "BB")
      (ewoc-invalidate ewoc node)
      (should (equal (buffer-string) "<\na\nBB\nc\n>\n"))
      (should (eq (ewoc-locate ewoc 6) node))
      (ewoc-delete ewoc node)
      (should (equal (buffer-string) "<\na\nc\n>\n"))
      (should (equal (ewoc-collect ewoc #'always) '("a" "c"))))))

;;; ewoc-tests.el ends here
