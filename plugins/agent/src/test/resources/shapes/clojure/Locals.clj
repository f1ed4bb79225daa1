(ns Locals
  (:import io.github.rodata.agent.programs.Steps)
  (:gen-class :methods [^:static [start [] void]]))

(defn -start []
  (let [<<2000 local# (str (Steps/id #))
        >>]
<<2000     (Steps/take (Integer/parseInt local#))
>>))
