;;; markup-tests.el --- Tests of XML, HTML and their trees  -*- lexical-binding: t -*-

(require 'ert)
(require 'xml)
(require 'dom)
(require 'shr)

(defun markup-tests--parse (parser text &rest arguments)
  (with-temp-buffer (insert text) (apply parser (point-min) (point-max) arguments)))

(ert-deftest xml-reads-elements-text-and-references ()
  (should (equal (markup-tests--parse
                  #'xml-parse-region
                  "<?xml version='1.0'?><!-- c --><a x='1&amp;2'>t&lt;&#x41;<![CDATA[<&]]><b/></a>")
                 '((a ((x . "1&2")) "t<A" "<&" (b nil))))))

(ert-deftest xml-expands-declared-entities ()
  (should (equal (markup-tests--parse #'xml-parse-region
                                      "<!DOCTYPE a [<!ENTITY e 'x&amp;y'>]><a>&e;&no;</a>")
                 '((a nil "x&y?")))))

(ert-deftest xml-refuses-what-is-not-well-formed ()
  (dolist (text '("<a><b></a>" "<a>" "<a x='1' x='2'/>"
                  "<!DOCTYPE a [<!ENTITY e '&e;&e;'>]><a>&e;</a>"))
    (should-error (markup-tests--parse #'xml-parse-region text))))

(ert-deftest xml-resolves-namespaces ()
  (should (equal (markup-tests--parse #'xml-parse-region "<p:a xmlns:p='u:'><p:b/></p:a>"
                                      nil nil 'symbol-qnames)
                 '((u:a ((("http://www.w3.org/2000/xmlns/" . "p") . "u:")) (u:b nil))))))

(ert-deftest xml-prints-with-escapes ()
  (with-temp-buffer
    (xml-print '((a ((x . "\"")) (b nil "<") (c nil))))
    (should (equal (buffer-string) "<a x=\"&quot;\">\n  <b>&lt;</b>\n  <c/>\n</a>"))))

(ert-deftest libxml-drops-prefixes-and-space-between-elements ()
  (should (equal (markup-tests--parse #'libxml-parse-xml-region
                                      "<p:a xmlns:p='u:' k='v'>\n <b>t</b>\n</p:a>")
                 '(a ((k . "v")) (b nil "t"))))
  (should-not (markup-tests--parse #'libxml-parse-xml-region "<a><b></a>")))

(ert-deftest html-supplies-what-is-left-out ()
  (should (equal (markup-tests--parse
                  #'libxml-parse-html-region
                  "<title>T</title><P class=x>a&eacute;<br>b<ul><li>1<li>2</ul>")
                 '(html nil (head nil (title nil "T"))
                        (body nil (p ((class . "x")) "aé" (br nil) "b")
                              (ul nil (li nil "1") (li nil "2")))))))

(ert-deftest dom-finds-and-changes-nodes ()
  (let* ((dom (copy-tree '(a nil (b ((class . "x y")) "1") (c nil (b nil "2")))))
         (first (car (dom-by-class dom "y"))))
    (should (equal (mapcar #'dom-text (dom-by-tag dom 'b)) '("1" "2")))
    (setf (dom-attr first 'id) "i")
    (should (eq (car (dom-by-id dom "i")) first))
    (dom-add-child-before dom '(d nil) (dom-child-by-tag dom 'c))
    (dom-remove-node dom first)
    (should (equal dom '(a nil (d nil) (c nil (b nil "2")))))))

(ert-deftest shr-fills-paragraphs-and-marks-links ()
  (with-temp-buffer
    (insert "<p>one two <a href='http://e.example/'>three</a> four</p><ul><li>x</li></ul>")
    (let ((shr-width 14))
      (shr-render-region (point-min) (point-max)))
    (should (equal (string-trim (buffer-string)) "one two three\nfour\n\n* x"))
    (should (equal (get-text-property 10 'shr-url) "http://e.example/"))))
