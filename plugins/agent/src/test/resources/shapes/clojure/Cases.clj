(ns Cases
  (:import io.github.rodata.agent.programs.Steps)
  (:gen-class :methods [^:static [start [] void]]))

(defn- pick [key]
  (case (int key)
<<2000     # (first (vector (Steps/id #) key))
>>    nil))

(defn -start [] (doseq [step (take-while some? (map pick (range)))] (Steps/take step)))
