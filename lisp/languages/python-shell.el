;;; python-shell.el --- Running Python in a buffer  -*- lexical-binding: t -*-

;;; Commentary:

;; Code is sent as one line that executes a string, so that the interpreter's prompt does not
;; mistake its blank lines for the ends of blocks, and errors name the right file and line.

;;; Code:

(require 'comint)
(require 'python-indent)

(defcustom python-shell-interpreter "python3"
  "The program that `run-python' starts."
  :type 'string :group 'python)

(defcustom python-shell-interpreter-args "-i"
  "The arguments of `python-shell-interpreter', in one string."
  :type 'string :group 'python)

(defcustom python-shell-buffer-name "Python"
  "The name of the interpreter's buffer, without its asterisks."
  :type 'string :group 'python :safe #'stringp)

(define-derived-mode inferior-python-mode comint-mode "Inferior Python"
  "Major mode for talking to a Python interpreter."
  :interactive nil
  (setq-local comint-prompt-regexp "^\\(?:>>>\\|\\.\\.\\.\\|(Pdb)\\) "
              indent-tabs-mode nil))

(defun python-shell-get-process ()
  "The process of the interpreter, or nil."
  (get-buffer-process (format "*%s*" python-shell-buffer-name)))

(defun python-shell--process ()
  "The process of the interpreter, which must be running."
  (or (python-shell-get-process)
      (user-error "%s" (substitute-command-keys
                        "Start a Python process first with \\[run-python]"))))

;;;###autoload
(defun run-python (&optional cmd _dedicated show)
  "Start the interpreter with the command line CMD, unless it runs, and return its process.
With SHOW, select its buffer.  With a prefix argument, ask for CMD."
  (interactive (list (and current-prefix-arg (read-shell-command "Run Python: ")) nil t))
  (unless (python-shell-get-process)
    (let ((words (if cmd
                     (split-string-and-unquote cmd)
                   (cons python-shell-interpreter
                         (split-string-and-unquote python-shell-interpreter-args))))
          ;; A terminal would cut off long lines.
          (process-connection-type nil)
          (process-environment (cons "PYTHONUNBUFFERED=1" process-environment)))
      (with-current-buffer (apply #'make-comint python-shell-buffer-name (car words) nil
                                  (cdr words))
        (inferior-python-mode))))
  (when show (python-shell-switch-to-shell))
  (python-shell-get-process))

;;;###autoload
(defun python-shell-switch-to-shell (&optional _msg)
  "Select the buffer of the interpreter."
  (interactive)
  (pop-to-buffer (process-buffer (python-shell--process))))

(defun python-shell--literal (text)
  "A Python expression, on one line and in ASCII, for the string TEXT."
  (format "__import__('base64').b64decode('%s').decode()"
          (base64-encode-string (encode-coding-string text 'utf-8) t)))

(defun python-shell--execute (code file process &optional library)
  "Run CODE, which is from FILE, in PROCESS, and show the value of a final expression.
With LIBRARY, do not let CODE take itself for the main program."
  (comint-send-string
   (or process (python-shell--process))
   (format "exec(%s, {'code': %s, 'file': %s, 'scope': globals(), 'library': %s})\n"
           (python-shell--literal "import ast
tree = ast.parse(code, file)
if library:
    tree.body = [s for s in tree.body if not
                 (isinstance(s, ast.If) and ast.unparse(s.test) == \"__name__ == '__main__'\")]
last = [tree.body.pop()] if tree.body and isinstance(tree.body[-1], ast.Expr) else []
exec(compile(tree, file, 'exec'), scope)
if last: exec(compile(ast.Interactive(last), file, 'single'), scope)")
           (python-shell--literal code) (python-shell--literal file) (if library "True" "False"))))

;;;###autoload
(defun python-shell-send-string (string &optional process _msg)
  "Run STRING in PROCESS, by default the interpreter."
  (interactive "sPython command: ")
  (python-shell--execute string "<string>" process))

;;;###autoload
(defun python-shell-send-region (start end &optional send-main _msg)
  "Run the text from START to END in the interpreter.
A block for the main program only is left out unless SEND-MAIN, the prefix argument, is non-nil."
  (interactive "r\nP")
  (save-excursion
    (goto-char start)
    (skip-chars-forward " \t\n" end)
    (let* ((nested (and (> (current-column) 0) (= (current-column) (current-indentation))))
           (lines (- (line-number-at-pos nil t) (if nested 2 1))))
      (python-shell--execute (concat (make-string (max lines 0) ?\n) (and nested "if True:\n")
                                     (buffer-substring-no-properties
                                      (if nested (pos-bol) (point)) end))
                             (or buffer-file-name "<string>") nil (not send-main)))))

;;;###autoload
(defun python-shell-send-buffer (&optional send-main _msg)
  "Run this buffer in the interpreter.  SEND-MAIN is as in `python-shell-send-region'."
  (interactive "P")
  (without-restriction (python-shell-send-region (point-min) (point-max) send-main)))

;;;###autoload
(defun python-shell-send-statement (&optional send-main _msg)
  "Run the active region, or else the statement at point, in the interpreter.
SEND-MAIN is as in `python-shell-send-region'."
  (interactive "P")
  (if (use-region-p)
      (python-shell-send-region (region-beginning) (region-end) send-main)
    (save-excursion
      (python-shell-send-region (python-nav-beginning-of-statement) (python-nav-end-of-statement)
                                send-main))))

;;;###autoload
(defun python-shell-send-defun (&optional _arg _msg)
  "Run the outermost definition around point in the interpreter."
  (interactive)
  (save-mark-and-excursion
    (goto-char (or (caar (python--enclosing-defuns)) (user-error "Not in a definition")))
    (python-mark-defun)
    (python-shell-send-region (point) (mark))))

;;;###autoload
(defun python-shell-send-file (file-name &optional process)
  "Run the file FILE-NAME in PROCESS, by default the interpreter."
  (interactive "fFile to send: ")
  (python-shell--execute (with-temp-buffer (insert-file-contents file-name) (buffer-string))
                         (expand-file-name file-name) process))

(provide 'python-shell)
;;; python-shell.el ends here
