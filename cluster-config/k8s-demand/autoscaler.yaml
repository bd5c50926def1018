# One worker pod for each two minutes that the open jobs have yet to get.
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: cblp-worker
spec:
  metrics:
    - type: External
      external:
        metric: {name: cblp_work_waiting_seconds}
        target: {type: AverageValue, averageValue: "120"}
