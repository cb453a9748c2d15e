;;; info-tests.el --- Tests of reading manuals  -*- lexical-binding: t -*-

(require 'ert)
(require 'info)

(defconst info-tests--manual "A manual.
\^_\nFile: m.info,  Node: Top,  Next: One,  Up: (dir)\n\n* Menu:\n\n* One::  First.\n* Index::
\^_\nFile: m.info,  Node: One,  Next: Index,  Prev: Top,  Up: Top\n\nSee *note the\ntop: Top.
\^_\nFile: m.info,  Node: Index,  Prev: One,  Up: Top\n\n* Menu:\n\n* thing:    One.  (line 3)\n")

(ert-deftest info-follows-menus-references-and-history ()
  (let ((file (make-temp-file "manual" nil ".info" info-tests--manual))
        (node-after (lambda (command &rest arguments) (apply command arguments) Info-current-node)))
    (save-window-excursion
      (should (equal (funcall node-after #'info file) "Top"))
      (should (equal (funcall node-after #'Info-menu "One") "One"))
      (should (equal (funcall node-after #'Info-follow-reference "the top") "Top"))
      (should (equal (funcall node-after #'Info-history-back) "One"))
      (should (equal (funcall node-after #'Info-next) "Index"))
      (should (equal (funcall node-after #'Info-index "thing") "One"))
      (should-error (Info-goto-node "Nowhere") :type 'user-error)
      (should (equal Info-current-node "One"))
      (kill-buffer))
    (delete-file file)))
