(ns app.program
  (:gen-class))

;; Prints only when the source is compiled, as it is again if its class looks older than it.
(defmacro announce [] (println "compiling"))
(announce)

(defprotocol Shape (describe [this]))

(defrecord Box [name]
  Shape
  (describe [_] (str "a record with " name)))

(defn plain "A doc string." [] "MOVES: a plain function")

(defn -main [& _]
  (println (describe (->Box "a name")) (case "second case" "first case" 1 "second case" 2))
  (println (re-find #"a+ pattern" "aaa pattern") (:doc (meta #'plain)))
  (println (identical? (plain) (.intern (String. ^String (plain)))))
  (println (plain)))
